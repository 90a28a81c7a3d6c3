import { markdown } from './escape.ts';
import { boundsOf } from './indicators.ts';
import type { Note, Signal } from './types.ts';

const STEPS = `
1. Start at **Business**. Red there means that customers notice.
2. In **NATS**, find the subject that fails or is slow, and open its traces.
3. In **Consumers**, add replicas if there is a backlog and the handler is fast. The outcomes show what handlers answer. Messages that stay unacknowledged with no outcome mean that a handler is stuck.
4. For dead letters, \`spanrail dlq list --stream NAME\` gives the errors. Fix the cause, then run \`spanrail dlq replay\`.
5. A violation under **Telemetry** is explained, with its fix, on the service's stderr.`;

/** Where to look first, and what each of the contract's numbers means. */
export function runbook(signals: readonly Signal[]): Note {
  const meanings = signals.map(({ title, description, limits }) => {
    const bounds = boundsOf(limits).map((bound) => bound.join(' '));
    const red = bounds.length > 0 ? ` (red ${bounds.join(' or ')})` : '';
    return `- **${markdown(title)}**${red}${description ? `: ${markdown(description)}` : ''}`;
  });
  return { type: 'note', title: 'Runbook', markdown: [STEPS, '', ...meanings].join('\n').trim() };
}
