import { type Address, parseAddress } from '@gwanje/transport';
import { InvalidArgumentError, Option } from 'commander';

export function addressArgument(text: string): Address {
  const parsed = parseAddress(text);
  if (!parsed.ok) throw new InvalidArgumentError(parsed.problem);
  return parsed.address;
}

export const waitOption = (): Option =>
  new Option('--wait <seconds>', 'how long a listening line waits for the station to call')
    .default(60)
    .argParser((text) => {
      if (!(Number(text) > 0 && Number(text) <= 3600))
        throw new InvalidArgumentError('It must be above 0 and at most 3600.');
      return Number(text);
    });
