# Written by `spanrail dashboard --format prometheus-rules`. Change the contract, not this file.
groups:
  - name: thresholds
    rules:
      - alert: ShopOrderPlacedLow
        expr: (sum(rate(shop_order_placed_total[5m])) or vector(0)) < 0.5
        for: 5m
        labels:
          severity: critical
          service: shop
        annotations:
          summary: shop.order.placed per second is {{ $value | printf "%.4g" }}, below 0.5
          description: 'Check that the service runs and gets traffic, then look for failed traces. About the metric: Orders that customers placed and paid for'
      - alert: ShopReceiptSendHigh
        expr: histogram_quantile(0.95, sum by (le) (rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket"}[5m]))) > 2
        for: 5m
        labels:
          severity: critical
          service: shop
        annotations:
          summary: shop.receipt.send p95 duration is {{ $value | printf "%.4g" }}, above 2
          description: "Open the trace of a slow run, and look for its longest span. About the metric: Sending a customer's receipt"
  - name: objectives
    rules:
      - record: operation:failures:percent_rate5m
        expr: 100 * (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count", error_type!=""}[5m])) or 0 * sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[5m]))) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[5m])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:failures:percent_rate1h
        expr: 100 * (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count", error_type!=""}[1h])) or 0 * sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[1h]))) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[1h])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:failures:percent_rate30m
        expr: 100 * (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count", error_type!=""}[30m])) or 0 * sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[30m]))) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[30m])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:failures:percent_rate6h
        expr: 100 * (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count", error_type!=""}[6h])) or 0 * sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[6h]))) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[6h])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:failures:percent_rate3d
        expr: 100 * (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count", error_type!=""}[3d])) or 0 * sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[3d]))) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[3d])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - alert: ShopReceiptSendFastBurn
        expr: operation:failures:percent_rate1h{service="shop", operation="shop.receipt.send", env=""} > 1.44 and operation:failures:percent_rate5m{service="shop", operation="shop.receipt.send", env=""} > 1.44
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send failed in 1h, and the objective allows 0.1%'
          description: See which error.type is the most frequent, and open the trace of a run that failed with it.
      - alert: ShopReceiptSendSteadyBurn
        expr: operation:failures:percent_rate6h{service="shop", operation="shop.receipt.send", env=""} > 0.6 and operation:failures:percent_rate30m{service="shop", operation="shop.receipt.send", env=""} > 0.6
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send failed in 6h, and the objective allows 0.1%'
          description: See which error.type is the most frequent, and open the trace of a run that failed with it.
      - alert: ShopReceiptSendSlowBurn
        expr: operation:failures:percent_rate3d{service="shop", operation="shop.receipt.send", env=""} > 0.1 and operation:failures:percent_rate6h{service="shop", operation="shop.receipt.send", env=""} > 0.1
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send failed in 3d, and the objective allows 0.1%'
          description: See which error.type is the most frequent, and open the trace of a run that failed with it.
      - record: operation:slow:percent_rate5m
        expr: 100 - 100 * sum(rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[5m])) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[5m]) and ignoring (le) rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[5m])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:slow:percent_rate1h
        expr: 100 - 100 * sum(rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[1h])) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[1h]) and ignoring (le) rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[1h])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:slow:percent_rate30m
        expr: 100 - 100 * sum(rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[30m])) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[30m]) and ignoring (le) rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[30m])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:slow:percent_rate6h
        expr: 100 - 100 * sum(rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[6h])) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[6h]) and ignoring (le) rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[6h])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - record: operation:slow:percent_rate3d
        expr: 100 - 100 * sum(rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[3d])) / (sum(rate({__name__=~"shop_receipt_send_duration_count|shop_receipt_send_duration_seconds_count"}[3d]) and ignoring (le) rate({__name__=~"shop_receipt_send_duration_bucket|shop_receipt_send_duration_seconds_bucket", le=~"2[.]5|2[.]5e[+]00"}[3d])) > 0)
        labels:
          service: shop
          operation: shop.receipt.send
      - alert: ShopReceiptSendLatencyFastBurn
        expr: operation:slow:percent_rate1h{service="shop", operation="shop.receipt.send", env=""} > 72 and operation:slow:percent_rate5m{service="shop", operation="shop.receipt.send", env=""} > 72
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send took over 2.5 s in 1h, and the objective allows 5%'
          description: Open the trace of a slow run, and look for its longest span.
      - alert: ShopReceiptSendLatencySteadyBurn
        expr: operation:slow:percent_rate6h{service="shop", operation="shop.receipt.send", env=""} > 30 and operation:slow:percent_rate30m{service="shop", operation="shop.receipt.send", env=""} > 30
        for: 15m
        labels:
          severity: critical
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send took over 2.5 s in 6h, and the objective allows 5%'
          description: Open the trace of a slow run, and look for its longest span.
      - alert: ShopReceiptSendLatencySlowBurn
        expr: operation:slow:percent_rate3d{service="shop", operation="shop.receipt.send", env=""} > 5 and operation:slow:percent_rate6h{service="shop", operation="shop.receipt.send", env=""} > 5
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of shop.receipt.send took over 2.5 s in 3d, and the objective allows 5%'
          description: Open the trace of a slow run, and look for its longest span.
  - name: consumers
    rules:
      - alert: NatsBacklogGrowing
        expr: max by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_pending_count) > 100 and max by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_pending_count) > max by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_pending_count offset 5m)
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: The backlog of {{ $labels.messaging_consumer_group_name }} on {{ $labels.nats_stream_name }} keeps growing, and is at {{ $value }}
          description: Compare the handler's duration with the rate of publishes. If the handler has not become slower, add replicas.
      - alert: NatsConsumerStalled
        expr: (max by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_pending_count) > 0 or max by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_unacked_count) > 0) unless (sum by (nats_stream_name, messaging_consumer_group_name) (rate({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", nats_message_outcome!~"nak|none"}[5m])) > 0 or sum by (nats_stream_name, messaging_consumer_group_name) (rate({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", nats_message_outcome="none", error_type=""}[5m])) > 0 or sum by (nats_stream_name, messaging_consumer_group_name) (rate({__name__=~"messaging_client_operation_duration_count|messaging_client_operation_duration_seconds_count", messaging_operation_name=~"ack|term"}[5m])) > 0 or (sum by (nats_stream_name, messaging_consumer_group_name) (rate({__name__=~"messaging_client_operation_duration_count|messaging_client_operation_duration_seconds_count", messaging_operation_name!="nak"}[5m])) > 0 unless sum by (nats_stream_name, messaging_consumer_group_name) (rate({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count"}[5m])) > 0) or max by (nats_stream_name, messaging_consumer_group_name) (resets(nats_consumer_pending_count[5m])) > 0)
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.messaging_consumer_group_name }} on {{ $labels.nats_stream_name }} has messages waiting, but acknowledges none'
          description: 'Run `nats consumer info {{ $labels.nats_stream_name }} {{ $labels.messaging_consumer_group_name }}`. With no outstanding acks, no worker is pulling messages. Otherwise read nats.message.outcome on its process spans: nak gives a message back, and none leaves it unanswered. With no recent span, a handler is stuck.'
      - alert: NatsConsumerMissing
        expr: (group by (nats_stream_name, messaging_consumer_group_name) (last_over_time(nats_consumer_pending_count[1h])) unless group by (nats_stream_name, messaging_consumer_group_name) (nats_consumer_pending_count)) and on () group(target_info)
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: No process reports {{ $labels.messaging_consumer_group_name }} on {{ $labels.nats_stream_name }} any more
          description: Check that its service runs, and with `nats consumer info {{ $labels.nats_stream_name }} {{ $labels.messaging_consumer_group_name }}` that the consumer still exists.
      - alert: NatsRedeliveriesHigh
        expr: 100 * sum by (nats_stream_name, messaging_consumer_group_name) ((last_over_time(nats_message_redeliveries_total[5m]) - (nats_message_redeliveries_total offset 5m or last_over_time(nats_message_redeliveries_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_message_redeliveries_total[5m]))) / (sum by (nats_stream_name, messaging_consumer_group_name) ((last_over_time(messaging_client_consumed_messages_total[5m]) - (messaging_client_consumed_messages_total offset 5m or last_over_time(messaging_client_consumed_messages_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(messaging_client_consumed_messages_total[5m]))) > sum by (nats_stream_name, messaging_consumer_group_name) ((last_over_time(nats_message_redeliveries_total[5m]) - (nats_message_redeliveries_total offset 5m or last_over_time(nats_message_redeliveries_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_message_redeliveries_total[5m]))) or sum by (nats_stream_name, messaging_consumer_group_name) ((last_over_time(nats_message_redeliveries_total[5m]) - (nats_message_redeliveries_total offset 5m or last_over_time(nats_message_redeliveries_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_message_redeliveries_total[5m])))) > 10
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: '{{ $value | printf "%.4g" }}% of the deliveries to {{ $labels.messaging_consumer_group_name }} on {{ $labels.nats_stream_name }} are redeliveries'
          description: Look for process spans whose nats.message.outcome is nak or none. If there are no such spans, the handler is slow or stuck, and messages outlast the consumer's ack_wait in it or in the client's buffer.
      - alert: NatsMessagesExhausted
        expr: sum by (nats_stream_name, messaging_consumer_group_name) ((last_over_time(nats_message_exhausted_total[5m]) - (nats_message_exhausted_total offset 5m or last_over_time(nats_message_exhausted_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_message_exhausted_total[5m]))) > 0
        labels:
          severity: critical
        annotations:
          summary: 'Messages of {{ $labels.messaging_consumer_group_name }} on {{ $labels.nats_stream_name }} used up max_deliver, and will not be redelivered: {{ $value }}'
          description: Take the stream sequence from a span with nats.message.exhausted, and read the message with `nats stream get`. An expire span means that it got no answer, as when a stuck loop leaves it in the prefetch buffer.
  - name: services
    rules:
      - alert: NatsHandlerErrors
        expr: 100 * sum by (job, messaging_destination_template) ((last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", error_type!=""}[5m]) - ({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", error_type!=""} offset 5m or last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", error_type!=""}[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count", error_type!=""}[5m]))) / sum by (job, messaging_destination_template) ((last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count"}[5m]) - ({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count"} offset 5m or last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count"}[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time({__name__=~"messaging_process_duration_count|messaging_process_duration_seconds_count"}[5m]))) > 5
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.job }} fails on {{ $value | printf "%.4g" }}% of the messages of {{ or $labels.messaging_destination_template "other subjects" }}'
          description: Open a failed process span of that subject, and read its error.type. For term or nak, look at where the handler sends that answer. For ack_timeout, look for a path that sends none within ack_wait. For any other, read the exception.
      - alert: NatsNoResponders
        expr: sum by (job, messaging_destination_template) ((last_over_time(messaging_client_sent_messages_total{error_type="no_responders"}[5m]) - (messaging_client_sent_messages_total{error_type="no_responders"} offset 5m or last_over_time(messaging_client_sent_messages_total{error_type="no_responders"}[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(messaging_client_sent_messages_total{error_type="no_responders"}[5m]))) > 0
        labels:
          severity: warning
        annotations:
          summary: 'Requests of {{ $labels.job }} to {{ or $labels.messaging_destination_template "other subjects" }} found no responders: {{ $value }}'
          description: Check that the service which answers that subject runs. For a JetStream publish, check that a stream takes it.
  - name: connections
    rules:
      - alert: NatsConnectionErrors
        expr: sum by (job, error_type) ((last_over_time(nats_connection_errors_total{error_type!~"disconnected|closed"}[5m]) - (nats_connection_errors_total{error_type!~"disconnected|closed"} offset 5m or last_over_time(nats_connection_errors_total{error_type!~"disconnected|closed"}[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_connection_errors_total{error_type!~"disconnected|closed"}[5m]))) > 0
        labels:
          severity: warning
        annotations:
          summary: 'NATS connections of {{ $labels.job }} had errors of the type {{ $labels.error_type }}: {{ $value }}'
          description: Read the server's log, which names the user and any denied subject. For slow_consumer, look at the handler's duration.
      - alert: NatsServerUnreachable
        expr: count by (job) (sum by (job, instance) ((last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h]) - (nats_connection_errors_total{error_type=~"disconnected|stale_connection"} offset 1h or last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h] offset 1h) unless on (job, instance) target_info offset 1h) >= 0 or last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h]))) > 0 unless sum by (job, instance) ((last_over_time(nats_connection_reconnects_total[1h]) - (nats_connection_reconnects_total offset 1h or last_over_time(nats_connection_reconnects_total[1h] offset 1h) unless on (job, instance) target_info offset 1h) >= 0 or last_over_time(nats_connection_reconnects_total[1h]))) >= sum by (job, instance) ((last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h]) - (nats_connection_errors_total{error_type=~"disconnected|stale_connection"} offset 1h or last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h] offset 1h) unless on (job, instance) target_info offset 1h) >= 0 or last_over_time(nats_connection_errors_total{error_type=~"disconnected|stale_connection"}[1h]))) unless sum by (job, instance) ((last_over_time(nats_connection_errors_total{error_type="closed"}[1h]) - (nats_connection_errors_total{error_type="closed"} offset 1h or last_over_time(nats_connection_errors_total{error_type="closed"}[1h] offset 1h) unless on (job, instance) target_info offset 1h) >= 0 or last_over_time(nats_connection_errors_total{error_type="closed"}[1h]))) > 0 and on (job, instance) target_info)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: 'Processes of {{ $labels.job }} that lost their NATS server, and are still reconnecting: {{ $value }}'
          description: Check that the server runs, and that the service can reach it.
      - alert: NatsConnectionClosed
        expr: sum by (job) ((last_over_time(nats_connection_errors_total{error_type="closed"}[5m]) - (nats_connection_errors_total{error_type="closed"} offset 5m or last_over_time(nats_connection_errors_total{error_type="closed"}[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(nats_connection_errors_total{error_type="closed"}[5m]))) > 0
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.job }} lost its NATS connection and has stopped reconnecting'
          description: Check that the server runs and accepts the credentials. The client has stopped trying, so restart the service.
  - name: dead-letters
    rules:
      - alert: DeadLettersWaiting
        expr: max by (nats_stream_name) (spanrail_dead_letter_entry_count) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: 'Dead letters of {{ $labels.nats_stream_name }}: {{ $value }}'
          description: See why with `spanrail dlq list`, fix the cause, and replay them.
      - alert: DeadLettersRefused
        expr: sum by (nats_stream_name) ((last_over_time(spanrail_dead_letter_refusals_total[5m]) - (spanrail_dead_letter_refusals_total offset 5m or last_over_time(spanrail_dead_letter_refusals_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(spanrail_dead_letter_refusals_total[5m]))) > 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: Dead letters of {{ $labels.nats_stream_name }} cannot be stored
          description: The queue is full or unreachable. See `spanrail dlq stats`.
  - name: telemetry
    rules:
      - alert: TelemetryDropped
        expr: sum by (job, spanrail_signal, error_type) ((last_over_time(spanrail_export_dropped_total[5m]) - (spanrail_export_dropped_total offset 5m or last_over_time(spanrail_export_dropped_total[1h] offset 5m) unless on (job, instance) target_info offset 5m) >= 0 or last_over_time(spanrail_export_dropped_total[5m]))) > 0
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.job }} dropped {{ $value }} records of its {{ $labels.spanrail_signal }}: {{ $labels.error_type }}'
          description: Read the warning on the service's stderr, which names the cause, then the collector's log.
      - alert: TelemetryMissing
        expr: group by (job) (last_over_time(target_info[1h])) unless group by (job) (target_info)
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: No metrics arrive from {{ $labels.job }}, so its other alerts cannot fire
          description: If every service is missing, check the collector. Otherwise check that this one runs, and read its stderr.
