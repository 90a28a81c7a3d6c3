import { prometheusTool } from '../../support/prometheus.ts';
import { start } from '../../support/run.ts';
import { scratch } from './setup.ts';

export async function promtool(...args) {
  // With Go's default, promtool spends much of its time collecting garbage.
  const env = { GOGC: '400' };
  const { code, stdout, stderr } = await start(prometheusTool('promtool'), args, { env }).exited;
  return code === 0 ? 'accepted' : stdout + stderr;
}

export const testRules = (rules, tests) =>
  promtool('test', 'rules', scratch('test.yaml', { rule_files: [scratch('rules.yaml', rules)], tests }));

export const inputs = (series) => Object.entries(series).map(([name, values]) => ({ series: name, values }));

/** With a sample a minute, these alerts and no others fire at that time. */
export const firing = (name, at, series, alerts) => ({
  name,
  interval: '1m',
  input_series: inputs(series),
  promql_expr_test: [
    {
      expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
      eval_time: at,
      exp_samples: alerts.map((alert) => ({ labels: `{alertname="${alert}"}`, value: 1 })),
    },
  ],
});
