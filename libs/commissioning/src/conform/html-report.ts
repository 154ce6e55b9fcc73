import { type Text, translate } from '@gwanje/texts';
import {
  type ConformanceItem,
  type ConformanceReport,
  FRAMES_SHOWN,
  type ReportedFrame,
  summariseReport,
  verdictLabel,
} from './report';

/** Text that is already HTML. Any other value is escaped when it is put in a template. */
class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | Markup[] | string | number;

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join('');
  if (part instanceof Markup) return part.text;
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(String.raw({ raw: strings }, ...parts.map(render)));

const sideBySide = ({ en, ko }: Text): string => `${en} · ${ko}`;

const STYLE = `
body { font: 14px/1.45 Pretendard, 'Malgun Gothic', system-ui, sans-serif; color: #1b2430; max-width: 1100px; margin: 32px auto; padding: 0 24px }
h1 { font-size: 24px; margin: 0 } h2 { font-size: 18px; margin: 32px 0 0 } h3 { font-size: 15px; margin: 20px 0 6px }
.quiet, dt, th { color: #5a6675; font-weight: normal }
.result { margin: 20px 0; padding: 14px 18px; border-left: 6px solid var(--ink); background: var(--paper) }
.result b { display: block; font-size: 20px; color: var(--ink) } .result ul { margin: 6px 0 0; padding-left: 18px } a { color: inherit }
.pass { --ink: #146c35; --paper: #e6f5eb } .fail { --ink: #b3261e; --paper: #fdeceb }
.note { --ink: #7a5200; --paper: #fff4d6 } .skipped { --ink: #5a6675; --paper: #eef1f4 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 20px } dd { margin: 0; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100%; table-layout: fixed } th { text-align: left }
th, td { padding: 7px 10px 7px 0; vertical-align: top; overflow-wrap: anywhere } .item { border-top: 1px solid #d9dee5; break-inside: avoid }
.verdict { padding: 2px 8px; border-radius: 4px; font-weight: 600; white-space: nowrap; color: var(--ink); background: var(--paper) }
.evidence > td { padding-top: 0 } summary { cursor: pointer; color: #5a6675; font-size: 12px }
.frames { margin-top: 4px; font-size: 12px; background: #f6f8fa } .frames td { padding: 2px 8px } .frames td:first-child { text-align: right }
code { font: 12px/1.45 ui-monospace, Consolas, monospace } .bad { color: #b3261e }
@media print { body { margin: 0; font-size: 11px; print-color-adjust: exact } }`;

const anchorOf = ({ station, id }: ConformanceItem): string => encodeURIComponent(`${station}-${id}`);

function frameRow({ atMs, line, direction, hex, ok, meaning }: ReportedFrame): Markup {
  return markup`<tr class="${ok ? '' : 'bad'}"><td>${(atMs / 1000).toFixed(3)} s</td>
<td>${direction === 'sent' ? '→ sent' : '← received'}${line === 'standby' ? ', standby' : ''}</td>
<td><code>${hex}</code></td><td>${meaning}</td></tr>`;
}

function evidenceRow({ verdict, frames, framesLeftOut }: ConformanceItem): Markup[] {
  if (frames.length === 0) return [];
  const rows = frames.map(frameRow);
  if (framesLeftOut > 0)
    rows.splice(
      FRAMES_SHOWN.first,
      0,
      markup`<tr class="quiet"><td></td><td colspan="3">… ${framesLeftOut} more …</td></tr>`,
    );
  return [
    markup`<tr class="evidence"><td></td><td colspan="3"><details ${verdict === 'fail' ? 'open' : ''}>
<summary>Frames (${frames.length + framesLeftOut})</summary><table class="frames">
<colgroup><col width="80"><col width="130"><col><col></colgroup>${rows}</table></details></td></tr>`,
  ];
}

function itemRows(item: ConformanceItem): Markup {
  const { clause, title, verdict, finding } = item;
  return markup`<tr class="item" id="${anchorOf(item)}"><td>${clause}</td>
<td>${title.en}<br><span class="quiet" lang="ko">${title.ko}</span></td>
<td><span class="verdict ${verdict}">${sideBySide(verdictLabel(verdict))}</span></td>
<td>${finding}</td></tr>${evidenceRow(item)}`;
}

function stationSection(code: string, items: ConformanceItem[]): Markup {
  const tests = (['4.4.1', '4.4.2'] as const).map(
    (test) => markup`<h3>${test} ${sideBySide(translate(`conform.test.${test}`))}</h3><table>
<colgroup><col width="120"><col width="36%"><col width="160"><col></colgroup>
<tr><th>Clause</th><th>Requirement</th><th>Verdict</th><th>Finding</th></tr>
${items.filter((item) => item.station === code && item.test === test).map(itemRows)}</table>`,
  );
  return markup`<h2>Station ${code}</h2>${tests}`;
}

/** Renders the report as one page that needs no other file, script or network. */
export function renderHtmlReport(report: ConformanceReport): string {
  const { link, items, verdict } = report;
  const facts = {
    Territory: report.territory,
    Link: `${link.name} (${link.profile})`,
    Lines: [link.main, link.standby].filter(Boolean).join(', '),
    Dialect: Object.entries(link.dialect)
      .map((entry) => entry.join(': '))
      .join(', '),
    Controls: report.bench ? 'sent: the station was declared to be on a test bench' : 'not sent',
    Started: `${report.startedAt}, for ${Math.round(report.durationMs / 1000)} s`,
  };
  const failures = items
    .filter((item) => item.verdict === 'fail')
    .map(
      (item) =>
        markup`<li><a href="#${anchorOf(item)}">${item.station}, ${item.clause}</a>: ${item.finding}</li>`,
    );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${link.name}: conformance test</title><style>${new Markup(STYLE)}</style></head><body>
<h1>${sideBySide(translate('conform.heading'))}</h1><div class="quiet">${report.standard}, section 4</div>
<div class="result ${verdict}"><b>${sideBySide(verdictLabel(verdict))}</b>${summariseReport(report)}
${failures.length > 0 ? markup`<ul>${failures}</ul>` : ''}</div>
<dl>${Object.entries(facts).map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>
${[...new Set(items.map(({ station }) => station))].map((code) => stationSection(code, items))}
<p class="quiet">One failed item fails the whole (4.5.3). A note marks what the standard allows or leaves open.
Made by Gwanje: this is a record of what passed on the line, not a certificate.</p>
</body></html>
`.text;
}
