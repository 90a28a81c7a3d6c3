// A peer that shares no code with Spanrail: the Go NATS client with OpenTelemetry Go.
// It asks Node one question, answers three, and prints what it read and what it sent.
package main

import (
	"context"
	"encoding/json"
	"net/http"
	"os"
	"time"

	"github.com/nats-io/nats.go"
	"go.opentelemetry.io/otel/baggage"
	"go.opentelemetry.io/otel/propagation"
	sdk "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/trace"
)

var propagator = propagation.NewCompositeTextMapPropagator(propagation.TraceContext{}, propagation.Baggage{})

// Reads and writes names as they are, which is what NATS does.
type exactCarrier struct{ nats.Header }

func (exactCarrier) Keys() []string { return nil }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func see(label string, ctx context.Context, msg *nats.Msg) {
	span := trace.SpanContextFromContext(ctx)
	json.NewEncoder(os.Stdout).Encode([]any{label, map[string]any{
		"traceId": span.TraceID().String(),
		"spanId":  span.SpanID().String(),
		"sampled": span.IsSampled(),
		"state":   span.TraceState().String(),
		"tenant":  baggage.FromContext(ctx).Member("tenant").Value(),
		"data":    string(msg.Data),
		"own":     msg.Header.Get("X-Own"),
	}})
}

func main() {
	nc := must(nats.Connect(os.Getenv("NATS_URL")))
	defer nc.Close()
	questions := must(nc.SubscribeSync("to.go"))

	// The usual carrier in Go is HTTP's, which writes `Traceparent`.
	state := must(trace.ParseTraceState("go=1"))
	ctx, span := sdk.NewTracerProvider().Tracer("peer").Start(context.Background(), "ask")
	ctx = trace.ContextWithSpanContext(ctx, span.SpanContext().WithTraceState(state))
	ctx = baggage.ContextWithBaggage(ctx, must(baggage.Parse("tenant=from-go")))
	ask := &nats.Msg{Subject: "to.node", Data: []byte("from go"), Header: nats.Header{"X-Own": {"go's"}}}
	propagator.Inject(ctx, propagation.HeaderCarrier(http.Header(ask.Header)))
	see("sent", ctx, ask)
	reply := must(nc.RequestMsg(ask, 20*time.Second))
	see("reply", propagator.Extract(context.Background(), exactCarrier{reply.Header}), reply)

	for _, name := range []string{"received", "with headerCase", "with its own spelling"} {
		question := must(questions.NextMsg(20 * time.Second))
		see(name, propagator.Extract(context.Background(), exactCarrier{question.Header}), question)
		see(name+", by HTTP's carrier", propagator.Extract(context.Background(), propagation.HeaderCarrier(question.Header)), question)
		must(0, question.Respond(nil))
	}
	must(0, nc.Flush())
}
