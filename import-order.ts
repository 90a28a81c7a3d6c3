import type { OxlintOverride } from 'oxlint';

/** Layers from the top down. A member may import the layers below its own, but not its own layer or one above. */
type Layers = readonly (readonly string[])[];

const PACKAGES: Layers = [
  ['cli', 'eslint-plugin'],
  ['sdk'],
  ['instrumentation-nats', 'business-metrics', 'dead-letter', 'config'],
  ['rules'],
  ['core'],
];

/** The folders in each package's `src`. Imports of types count too. */
const FOLDERS: Record<string, Layers> = {
  cli: [
    ['generate', 'dashboard', 'watch', 'doctor', 'dlq'],
    ['check'],
    ['contract', 'nats', 'terminal'],
    ['otlp', 'process'],
  ],

  sdk: [['testing'], ['bootstrap'], ['processors'], ['helpers'], ['shutdown'], ['export'], ['guard']],

  'instrumentation-nats': [['extensions'], ['client'], ['core']],

  'business-metrics': [['subscriptions', 'emf'], ['instruments']],

  'dead-letter': [['worker'], ['operations'], ['store'], ['nats']],

  'eslint-plugin': [['rules'], ['fixes'], ['flow'], ['ast']],

  rules: [
    ['spans'],
    ['limits'],
    ['contract', 'redact', 'report'],
    ['policy'],
    ['checks'],
    ['subjects'],
    ['naming'],
    ['semconv'],
  ],
};

interface Restriction {
  readonly regex: string;
  readonly message: string;
}

/** The NATS core and its adapter are given Spanrail's rules by `instrumentation.ts`, and work without the extensions. */
const NO_POLICY: Restriction = {
  regex: '^@spanrail/rules|^(\\.\\./)+(policy|instrumentation|subjects|index)\\.ts$',
  message: 'The NATS core and its adapter may import no policy, and nothing that imports an extension.',
};

const FURTHER: Record<string, Restriction[]> = {
  'instrumentation-nats/core': [NO_POLICY],
  'instrumentation-nats/client': [NO_POLICY],
};

function notBelow(layers: Layers, member: string): string[] {
  const own = layers.findIndex((layer) => layer.includes(member));
  return layers
    .slice(0, own + 1)
    .flat()
    .filter((other) => other !== member);
}

function restrictPackage(name: string): Restriction[] {
  return [
    {
      regex: `^(spanrail|@spanrail/(${[name, ...notBelow(PACKAGES, name)].join('|')}))(/|$)`,
      message: `${name} may import only the packages below it in import-order.ts.`,
    },
    {
      regex: `^(\\.\\./)+((packages/)?(${PACKAGES.flat().join('|')})/src|test)/`,
      message: 'Import another package by its name, not by a relative path.',
    },
  ];
}

function restrictFolder(layers: Layers, folder: string): Restriction[] {
  return notBelow(layers, folder).map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    message: `${folder}/ may import only the folders below it in import-order.ts.`,
  }));
}

function override(folder: string, patterns: Restriction[]): OxlintOverride {
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The linter's settings for both tables. A later override replaces an earlier one, so each folder repeats its package's. */
export function importOrder(): OxlintOverride[] {
  return PACKAGES.flat().flatMap((name) => {
    const source = `packages/${name}/src`;
    const layers = FOLDERS[name] ?? [];
    return [
      override(source, restrictPackage(name)),
      ...layers
        .flat()
        .map((folder) =>
          override(`${source}/${folder}`, [
            ...restrictPackage(name),
            ...restrictFolder(layers, folder),
            ...(FURTHER[`${name}/${folder}`] ?? []),
          ]),
        ),
    ];
  });
}
