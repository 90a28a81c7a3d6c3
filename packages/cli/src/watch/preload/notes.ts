/** Set by `spanrail watch --permissions`. It names a file to which a process appends a `PermissionNote` a line, as JSON. */
export const NOTES_FILE_VARIABLE = 'SPANRAIL_WATCH_PERMISSIONS_FILE';

/** Something that a connection did, and that nats-server's permissions govern. A subject has wildcards in place of ids. */
export type Permission =
  | { readonly type: 'publish'; readonly subject: string }
  | { readonly type: 'subscribe'; readonly subject: string; readonly queue?: string | undefined }
  /** It answered one request with up to `max` messages, within `minutes`. */
  | { readonly type: 'respond'; readonly max: number; readonly minutes: number };

/** `overflow` says that the process has left further permissions out. The reader may be of another version. */
export type PermissionNote = { readonly service: string } & (Permission | { readonly type: 'overflow' });

/** The limits of `allow_responses: true`. */
export const DEFAULT_RESPONSES = { max: 1, minutes: 2 } as const;
