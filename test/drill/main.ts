// pnpm drill [INCIDENT...]. See docs/guides/incidents.md.
import { execFileSync } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { cleanEnv } from '../support/env.ts';
import { shortenWindows, SPEEDUP } from './clock.ts';
import { INCIDENTS, type Incident } from './incidents.ts';
import { run, type Outcome } from './run.ts';

const ROOT = join(import.meta.dirname, '../..');

/** An incident mostly waits for its alert, so even two cores have room for this many shops. */
const AT_ONCE = 4;

function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

const HELP = `Usage: pnpm drill [INCIDENT...]

Stages incidents on the example shop, with a real nats-server and a real Prometheus, and checks that the rules of
\`spanrail dashboard\` fire. Their windows are ${SPEEDUP} times shorter. Without a name, it stages them all.

A small OTLP receiver stands in for the Collector. A full dead-letter queue, refused credentials
and burn rates are not staged; promtool's unit tests cover those rules.

${table(INCIDENTS.map(({ name, fault }) => ['', name, fault]))}

Exit code: 0 if every incident passed, 1 if one did not, 2 if the drill could not run.`;

function incidentsNamed(names: string[]): Incident[] {
  const unknown = names.find((name) => !INCIDENTS.some((incident) => incident.name === name));
  if (unknown !== undefined) throw new Error(`there is no incident "${unknown}". See pnpm drill --help.`);
  return INCIDENTS.filter(({ name }) => names.length === 0 || names.includes(name));
}

function generateRules(): string {
  const command = [
    'dist/cli/main.mjs',
    'dashboard',
    'examples/shop/spanrail.yaml',
    '--format',
    'prometheus-rules',
    '--json',
  ];
  return execFileSync(process.execPath, command, { cwd: ROOT, env: cleanEnv(), encoding: 'utf8' });
}

function row({ incident: { name, alerts }, fired, problem }: Outcome): string[] {
  const others = fired.filter((alert) => !alerts.includes(alert));
  return [name, problem ? 'FAILED' : 'ok', alerts.join(', ') || 'none', others.join(', ')];
}

async function drill(incidents: Incident[]): Promise<void> {
  const rules = shortenWindows(generateRules());
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      interrupt.abort();
    });
  }

  const outcomes: Outcome[] = [];
  const waiting = incidents.entries();
  async function work(): Promise<void> {
    for (const [index, incident] of waiting) {
      console.log(`Staging ${incident.name}: ${incident.fault}`);
      outcomes[index] = await run(incident, rules, interrupt.signal);
      if (interrupt.signal.aborted) return;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (interrupt.signal.aborted) return;

  console.log(`\n${table([['incident', 'result', 'must fire', 'also fired'], ...outcomes.map(row)])}`);
  for (const { incident, problem } of outcomes) {
    if (!problem) continue;
    console.error(`${incident.name}: ${problem}`);
    process.exitCode = 1;
  }
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) console.log(HELP);
  else await drill(incidentsNamed(positionals));
} catch (error) {
  console.error(`The drill could not run: ${(error as Error).message}`);
  process.exitCode = 2;
}
