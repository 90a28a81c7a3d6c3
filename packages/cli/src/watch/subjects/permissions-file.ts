import { existsSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { quote } from '@spanrail/core';
import { attempt, EXIT } from '../../process/exit.ts';
import { printStderr } from '../../process/output.ts';
import type { PermissionNote } from '../preload/notes.ts';
import { LIMITS } from '../state/limits.ts';
import type { ObservedPermissions } from './permissions.ts';
import { gapsOf, renderServerConfig } from './server-config.ts';

/** Undefined for a line that was cut off, or that a later version wrote. */
function parseNote(line: string): PermissionNote | undefined {
  try {
    const note = JSON.parse(line);
    const { service, type, subject, queue = '', max, minutes } = note;
    const hasSubject = typeof subject === 'string' && typeof queue === 'string';
    const isValid =
      type === 'overflow' ||
      (type === 'respond' && Number.isSafeInteger(max) && Number.isSafeInteger(minutes)) ||
      ((type === 'publish' || type === 'subscribe') && hasSubject);
    return isValid && typeof service === 'string' ? note : undefined;
  } catch {
    return undefined;
  }
}

/** Reads what the command's processes noted. The file exists only if one of them used NATS. */
export async function readNotes(file: string, permissions: ObservedPermissions): Promise<void> {
  if (!existsSync(file)) return;
  let unreadable = 0;
  await attempt(`read ${file}`, async () => {
    for await (const line of (await open(file)).readLines()) {
      const note = parseNote(line);
      if (note) permissions.addNote(note);
      else unreadable++;
    }
  });
  if (unreadable > 0)
    printStderr(
      'spanrail: some of the subjects that the services recorded could not be read, so permissions may be missing.',
    );
}

export async function writePermissions(file: string, permissions: ObservedPermissions): Promise<void> {
  const services = permissions.list();
  // A server whose configuration has no user lets anyone in.
  if (services.length === 0) {
    process.exitCode = EXIT.findings;
    return printStderr(`spanrail: no service was seen to use NATS, so ${file} was not written.`);
  }
  await attempt(`write ${file}`, () => writeFile(file, renderServerConfig(services)));
  printStderr(`spanrail: wrote ${file}. The permissions cover only what this run did.`);
  for (const service of services) {
    for (const gap of gapsOf(service))
      printStderr(`spanrail: the permissions of ${quote(service.service)} are ${gap}.`);
  }
  if (permissions.isFull)
    printStderr(`spanrail: services past the first ${LIMITS.services} are not in the file.`);
}
