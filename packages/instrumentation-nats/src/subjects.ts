// What `spanrail watch` needs to turn subjects into permissions. It is not published.

export type { Protocol } from './client/types.ts';
export { isInternalSubject } from './core/subjects.ts';
export { SubjectTemplates } from './extensions/templates/subject-templates.ts';
export { isValue } from './extensions/templates/token-shapes.ts';
