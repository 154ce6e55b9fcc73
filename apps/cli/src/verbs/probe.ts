import { UserError } from '@gwanje/texts';
import { formatAddress, type Address } from '@gwanje/transport';
import { Command } from 'commander';
import { addressArgument, waitOption } from '../address-options';
import { describeFinding, linkEntryOf, openPort, probe } from '@gwanje/commissioning';

/** The baud rates to try, most common first. */
const BAUDS = [9600, 19_200, 38_400, 4800, 57_600, 115_200, 2400, 1200];

interface Options {
  json?: boolean;
  patient?: boolean;
  wait: number;
}

export const probeVerb = (): Command =>
  new Command('probe')
    .description("find a station's profile, dialect, number and baud rate, with polls and base scans only")
    .argument('<address>', 'tcp://HOST:PORT, tcp-listen://HOST:PORT or serial:///dev/ttyS1', addressArgument)
    .option(
      '--patient',
      'wait 1.5 s after each guess, for a station that is slow to recover from a bad frame',
    )
    .addOption(waitOption())
    .option('--json', 'print the findings as JSON')
    .addHelpText(
      'after',
      "\nA poll takes a station's changes from whoever else polls it. Do not probe a station in service.",
    )
    .action(run);

async function run(address: Address, { json, patient, wait }: Options): Promise<void> {
  const at = (baud: number | undefined): Address => (baud ? { ...address, baud } : address);
  const finding = await probe({
    bauds: address.type === 'serial' ? [...new Set([address.baud, ...BAUDS])] : [address.baud],
    open: (baud) => openPort(at(baud), wait * 1000),
    patient,
    progress: json ? undefined : (text) => console.error(text),
  }).catch((error: unknown) => {
    if (json && error instanceof UserError)
      console.log(JSON.stringify({ ok: false, problem: error.message }));
    throw error;
  });
  const found = formatAddress(at(finding.baud));
  if (!json) return console.log(describeFinding(finding, found));
  const link = linkEntryOf(finding, found);
  console.log(
    JSON.stringify({ ok: true, address: found, stationNo: finding.stationNos[0], ...finding, link }),
  );
}
