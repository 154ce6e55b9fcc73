import { expect, test } from 'vitest';
import { readCapture } from './capture';
import { detectAnyFormat } from './detect-any-format';
import { explainCapture } from './explain-capture';
import { formatEntryAsText } from './format-entry';

function decode(file: string | Uint8Array) {
  const { streams } = readCapture(Buffer.from(file));
  const format = detectAnyFormat(streams.map(({ bytes }) => bytes));
  return { format, entries: [...explainCapture(streams, format)] };
}

const zeros = (count: number) => '[00]'.repeat(count);
/** Figure 7 of the kTCS paper, as its console printed it. */
const FIGURE_7 = `수신 = <02><04><00><10><00><00><00><84><F1><E7><03>
Packet = [F1]-[E7],  Cal = [00]-[00]
RequestAllInfo...[0]-[131]
송신 = [02][84][00][11][01][00]${'[01]'.repeat(10)}${zeros(4)}
${`       ${zeros(20)}\n`.repeat(5)}       ${zeros(15)}[03][00][00][03]`;

test("both frames of figure 7 are explained, and neither CRC fits the standard's span", () => {
  const { format, entries } = decode(FIGURE_7);
  expect(format.profile).toBe('ldts-eis-draft');
  const [request, reply, ...more] = entries.filter(({ kind }) => kind !== 'noise');
  expect(more).toEqual([]);
  expect(formatEntryAsText(request!, 'en', false)).toMatch(
    /0x10 Initial poll.*does not fit the standard's span.*fits arc over bytes 0 to 5 only.*IDs 0 to 131/s,
  );
  expect(formatEntryAsText(reply!, 'en', false)).toMatch(
    /0x11 Full state.*standard's span.*never calculated.*IDs 0 to 131/s,
  );
  const states = reply!.explanation.fields.slice(4, -2).map(({ name, value }) => `${name.en} ${value.en}`);
  expect([states.length, states[0], states.at(-1)]).toEqual([132, 'ID 0 0x01', 'ID 131 0x03']);
});

test.each(['02 00 01 20 C0 06 03', '02 00 01 20 C0 07 03', '02 00 01 31 A6 07 03', '00 00 FF 02'])(
  'the standard wins a tie with a related protocol: %s',
  (hex) => expect(decode(hex).format.profile).toBe('ldts-eis'),
);
