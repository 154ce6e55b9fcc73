import { accessSync, constants } from 'node:fs';
import type { Territory } from '@gwanje/territory';
import { parseAddress } from '@gwanje/transport';

/** This is only a warning, because such a port stops only its own link, which keeps retrying. */
export function warnOfInaccessiblePorts({ links }: Territory): void {
  for (const { name, main, standby } of links) {
    for (const parsed of [main, standby ?? ''].map(parseAddress)) {
      if (!parsed.ok || parsed.address.type !== 'serial') continue;
      const { path } = parsed.address;
      try {
        accessSync(path, constants.R_OK | constants.W_OK);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EACCES') continue;
        console.error(
          `gwanje: link ${name} has no permission to use ${path}; add this user to the port's group, usually dialout, and start again`,
        );
      }
    }
  }
}
