// The component's style sheet. docs/web.md lists the variables that a shop may set.

export const STYLE = `
:host {
  --accent: var(--vc-accent, #0b5cad); --text: var(--vc-text, #16212e);
  --muted: var(--vc-muted, #4d5b6b); --surface: var(--vc-surface, #fff);
  --border: var(--vc-border, #d5dce5); --radius: var(--vc-radius, 8px);
  --valid: var(--vc-valid, #146c3a); --confirm: var(--vc-confirm, #8a5200);
  --rejected: var(--vc-rejected, #b3261e);
  --rounding: calc(var(--radius) * .75);
  --tint: color-mix(in srgb, var(--accent) 9%, var(--surface)); --line: color-mix(in srgb, var(--muted) 55%, var(--surface));
  display: block; container-type: inline-size; color: var(--text);
  font-family: var(--vc-font, inherit); font-size: var(--vc-font-size, 14px); line-height: 1.45;
  overflow-wrap: anywhere;
}
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
h2, h3, h4, p, ul, dl, dd, figure, fieldset { margin: 0; padding: 0; }
h2 { font-size: 1.15em; font-weight: 650; }
h4, legend, label { font-size: .93em; font-weight: 600; }
ul { list-style: none; }
fieldset { border: 0; min-width: 0; }
legend { padding: 0; margin-bottom: 5px; }
button, input, select { font: inherit; color: inherit; }
button, summary { cursor: pointer; }
summary, .link { color: var(--accent); font-weight: 550; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
input, select, button {
  min-height: 36px; min-width: 0; padding: 5px 10px; background: var(--surface);
  border: 1px solid var(--line);
  border-radius: var(--rounding);
}
select { max-width: 100%; padding-inline: 6px; }
button:hover { border-color: var(--accent); }
.primary, [aria-pressed=true] { background: var(--accent); border-color: var(--accent); color: var(--surface); font-weight: 600; }
.link { border: 0; background: none; padding: 0; min-height: 24px; }
.muted { color: var(--muted); font-size: .93em; }
.stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; align-content: start; }
.tight { gap: 5px; }
.stack:empty, .error:empty { display: none; }
.row { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; }
.spread { justify-content: space-between; gap: 6px 16px; }
.layout { gap: 16px; }
.picker { margin-bottom: 4px; }
figcaption { margin-top: 4px; }
.panel, .card { background: var(--surface); border: 1px solid var(--border); border-radius: var(--radius); padding: 16px; }
.picker button { border-radius: 99px; padding-inline: 14px; }
.units button { min-height: 28px; padding: 2px 10px; font-size: .9em; }
.fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 8px 24px; align-items: start; }
details[open] > summary { margin-bottom: 8px; }
.fields > .field { display: grid; grid-template-columns: minmax(0, 4fr) minmax(164px, 5fr); gap: 3px 8px; align-items: center; }
.fields label { line-height: 1.2; overflow-wrap: break-word; }
.fields .error { grid-column: 1 / -1; }
.entry { display: flex; }
.entry > :first-child { flex: 1; width: 0; }
.entry input:not(:last-child) { padding-inline: 6px 0; border-radius: var(--rounding) 0 0 var(--rounding); }
.entry input + select { width: 88px; padding-inline: 4px 0; margin-left: -1px; border-top-left-radius: 0; border-bottom-left-radius: 0; font-size: .93em; }
[aria-invalid=true] { border-color: var(--rejected); box-shadow: inset 0 0 0 1px var(--rejected); }
.error { color: var(--rejected); font-size: .9em; }
.chip { min-height: 32px; min-width: 40px; padding: 3px 9px; }
.chip.conflicting, .chip.excluded { border-style: dashed; color: var(--muted); }
.excluded .name { text-decoration: line-through; }
.chip.excluded { background: color-mix(in srgb, var(--muted) 8%, var(--surface)); }
.chip.forced { border-color: var(--accent); box-shadow: inset 0 0 0 1px var(--accent); }
.chip i, .tick i { font-style: normal; font-weight: 700; color: var(--confirm); }
.chip[aria-pressed=true] i { color: inherit; }
.rich .chip, .link { text-align: left; }
.rich .chip:not(.excluded) { width: 100%; }
.excluded .about { display: none; }
.chip.default, .tile.default, .default > .row input { border-color: var(--accent); background: var(--tint); }
small { font-size: .85em; font-weight: 400; }
.code { white-space: nowrap; font-family: ui-monospace, monospace; color: var(--muted); margin-left: 2px; }
.about { display: block; color: var(--muted); }
.chip[aria-pressed=true] small { color: inherit; }
.tag { padding: 0 6px; border: 1px dashed var(--muted); border-radius: 99px; color: var(--muted); font-size: .8em; white-space: nowrap; }
.tag[data-tag=default] { border-color: var(--accent); color: var(--accent); }
.tag[data-tag=chosen] { border: 1px solid var(--accent); background: var(--accent); color: var(--surface); }
img { flex: none; max-width: 96px; max-height: 48px; object-fit: contain; background: #fff; border-radius: 3px; }
.rich .chip { display: flex; gap: 10px; align-items: center; padding-block: 5px; }
.tick { display: flex; gap: 8px; align-items: center; min-height: 30px; font-size: 1em; font-weight: 400; cursor: pointer; }
.tick input { flex: none; width: 18px; height: 18px; min-height: 0; margin: 0; accent-color: var(--accent); }
.tick.default input, .tick.forced input { accent-color: var(--muted); }
.tick.conflicting, .tick.excluded { color: var(--muted); }
.number .row { gap: 4px 10px; }
.number .entry { width: 130px; }
.number .entry input { padding-inline: 10px 4px; }
::placeholder { color: var(--muted); opacity: 1; }
.unit { display: grid; align-content: center; padding: 0 9px; border: 1px solid var(--line); border-left: 0; border-radius: 0 var(--rounding) var(--rounding) 0; color: var(--muted); white-space: nowrap; }
.group + .group { padding-top: 12px; border-top: 1px solid var(--border); }
.heading { margin-bottom: -4px; color: var(--muted); font-size: .82em; font-weight: 700; letter-spacing: .06em; text-transform: uppercase; }
.so-far { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 12px; justify-content: space-between; align-items: baseline; margin-inline: -16px; padding: 8px 16px; border-block: 1px solid var(--border); background: var(--tint); }
.so-far b { font: 700 1.2em ui-monospace, monospace; }
.so-far ~ * :is(button, input, summary) { scroll-margin-block: 56px 12px; }
.gap { color: var(--accent); font-weight: 400; }
.tiles { display: grid; grid-template-columns: repeat(auto-fill, minmax(66px, 1fr)); gap: 6px; }
.tile { position: relative; display: flex; flex-direction: column; gap: 2px; min-height: 62px; padding: 3px 4px 4px; font-size: .82em; line-height: 1.2; text-align: left; }
.tile .top { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; width: 100%; }
.tile small { font-size: .9em; }
.tile img { width: 100%; max-height: 20px; }
.tile.open { border-style: dashed; color: var(--muted); }
.tile.forced { background: color-mix(in srgb, var(--muted) 14%, var(--surface)); }
.tile.chosen { border-color: var(--accent); background: var(--accent); color: var(--surface); }
.tile[aria-selected=true] { box-shadow: 0 0 0 1px var(--surface), 0 0 0 3px var(--text); }
.tile:focus-visible { outline-offset: 4px; }
.station { padding: 12px; border: 1px solid var(--text); border-radius: var(--radius); }
.places li { padding: 2px 8px; border: 1px solid var(--border); border-radius: calc(var(--radius) * .5); font-size: .93em; }
.values { grid-template-columns: repeat(auto-fill, minmax(min(170px, 45%), 1fr)); }
.body > .values { margin: 0; }
.why { font-size: .9em; }
.why summary { color: var(--muted); font-weight: 400; padding-block: 3px; }
.valid { --tone: var(--valid); } .confirm { --tone: var(--confirm); }
.rejected { --tone: var(--rejected); } .plain { --tone: var(--accent); }
.notice { padding: 9px 12px; border-radius: var(--rounding); background: color-mix(in srgb, var(--tone) 9%, var(--surface)); }
.notice b, .answer h2 { color: var(--tone); }
.card { position: relative; padding: 0; border-left: 4px solid var(--tone); }
.card.confirm { border: 1px dashed var(--tone); border-left: 4px solid var(--tone); }
.head { display: flex; flex-wrap: wrap; gap: 6px 12px; align-items: center; width: 100%; padding: 12px 16px; border: 0; background: none; text-align: left; }
button.head { position: relative; padding-right: 42px; }
button.head::after {
  content: ""; position: absolute; top: 19px; right: 18px; width: 8px; height: 8px;
  border: solid var(--muted); border-width: 0 2px 2px 0; transform: rotate(45deg);
}
button.head[aria-expanded=true]::after { top: 23px; transform: rotate(-135deg); }
h3 { font: inherit; }
.part { font-size: 1.2em; font-weight: 700; }
.badge { padding: 1px 9px; border: 1px solid var(--tone); border-radius: 99px; font-size: .88em; font-weight: 650; white-space: nowrap; background: var(--tone); color: var(--surface); }
.badge.confirm { border-style: dashed; color: var(--tone); background: color-mix(in srgb, #ffb300 18%, var(--surface)); }
.figures { display: flex; flex-wrap: wrap; gap: 2px 12px; margin-left: auto; color: var(--muted); font-size: .93em; }
.figures b { color: var(--text); font-weight: 600; }
.body { padding: 0 16px 14px; }
.columns { gap: 16px 28px; }
table { width: 100%; border-collapse: collapse; font-size: .93em; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 10px; border-bottom: 1px solid var(--border); text-align: right; font-weight: 400; white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; white-space: normal; overflow-wrap: normal; }
thead th { color: var(--muted); }
td.rejected { color: var(--rejected); font-weight: 650; }
.items li { display: flex; gap: 8px; padding: 5px 0; border-bottom: 1px solid var(--border); }
.items li > :first-child { white-space: nowrap; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(130px, 1fr)); gap: 6px 12px; margin-bottom: 8px; }
svg { display: block; width: 100%; font-size: 11px; }
svg text { fill: var(--muted); }
svg .grid { stroke: var(--border); }
svg .curve { fill: none; stroke: var(--accent); stroke-width: 2.5; }
svg .allowed { stroke: var(--muted); stroke-dasharray: 4 3; }
svg .minimum { fill: var(--confirm); opacity: .2; }
svg .choked { fill: var(--muted); opacity: .13; }
svg .duty { fill: var(--text); stroke: var(--surface); stroke-width: 2; }
svg .label { fill: var(--text); font-weight: 600; paint-order: stroke; stroke: var(--surface); stroke-width: 3; }
.compare, .next { width: fit-content; margin: -10px 16px 6px; }
.compare { display: inline-flex; color: var(--muted); font-size: .93em; vertical-align: middle; }
.next { display: inline-block; margin-left: 0; vertical-align: middle; }
.next button { border-color: var(--accent); color: var(--accent); font-weight: 600; }
dialog { width: 960px; max-width: calc(100% - 12px); max-height: calc(100% - 24px); padding: 0 16px 16px; border: 0; border-radius: var(--radius); background: var(--surface); color: inherit; overscroll-behavior: contain; }
dialog::backdrop { background: #0009; }
dialog > .row { position: sticky; top: 0; height: 56px; background: var(--surface); }
dialog table { table-layout: fixed; }
dialog :is(th, td), dialog th:first-child { padding: 6px 8px; text-align: left; vertical-align: top; white-space: normal; }
dialog thead { position: sticky; top: 56px; background: var(--surface); box-shadow: 0 1px var(--line); }
dialog thead th:first-child { width: 20%; }
dialog thead b { display: block; margin-bottom: 2px; color: var(--text); font-size: 1.1em; }
dialog tbody th { color: var(--muted); }
dialog .notice { padding: 0; background: none; font-weight: 400; }
.differs { background: var(--tint); }
.differs th { box-shadow: inset 3px 0 var(--accent); color: var(--text); font-weight: 600; }
.results { outline: 0; scroll-margin-top: 12px; }
/* The margins cancel. They keep the bar off the shop's page above, while the element comes into view. */
.whole { margin-bottom: -200px; }
.summary { position: sticky; bottom: 0; z-index: 2; margin-top: 200px; }
.summary.needless { visibility: hidden; }
.summary button {
  position: absolute; bottom: 8px; display: flex; gap: 12px; justify-content: space-between; align-items: center; width: 100%; padding: 6px 14px;
  border: 1px solid var(--tone); border-left-width: 4px; border-radius: var(--radius); box-shadow: 0 2px 18px #0007; text-align: left;
  background: color-mix(in srgb, var(--tone) 9%, var(--surface));
}
.summary button::after { content: "›" / ""; font-size: 1.8em; line-height: 1; }
[aria-busy=true] :is(.badge, .answer *, .figures) { visibility: hidden; transition: visibility 0s .25s; }
[aria-busy=true] { opacity: .55; transition: opacity .15s .25s; }
.status, .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
@container (max-width: 520px) {
  .picker { flex-wrap: nowrap; overflow-x: auto; padding: 4px; white-space: nowrap; }
  .picker button { flex: none; }
  tr { display: grid; grid-auto-columns: minmax(0, 1fr); }
  tr > :first-child { grid-area: 1 / 1 / 2 / 4; padding-bottom: 0; border: 0; }
  tr > :not(:first-child) { grid-row: 2; }
  thead tr > :first-child { height: 0; padding: 0; overflow: hidden; }
  .margins td { padding: 0 0 5px; font-weight: 600; }
  dialog { padding-inline: 6px; }
  dialog tr:not(:has(> :nth-child(4))) > :first-child { grid-column-end: 3; }
  dialog tr > :not(:first-child) { padding: 2px 2px 6px 8px; }
  dialog thead b { font-size: 1em; }
  dialog .badge { padding-inline: 6px; }
  .differs { box-shadow: inset 3px 0 var(--accent); }
  .figures { margin-left: 0; }
}
@container (min-width: 820px) {
  .summary button { display: none; }
  .layout { grid-template-columns: 372px minmax(0, 1fr); gap: 20px; }
  .results { position: sticky; top: min(12px, 100vh - var(--height, 0px) - 12px); align-self: start; }
}
@container (min-width: 1080px) {
  .card:has(.compare) > h3 { margin-right: 100px; }
  .compare { position: absolute; top: 19px; right: 0; }
  .next { display: block; margin: -6px 16px 10px auto; }
  .columns:has(figure) { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); }
  .layout:has(.tiles) { grid-template-columns: 490px minmax(0, 1fr); }
}
@media (pointer: coarse) { input, select { font-size: 16px; } .chip, .tick { min-height: 40px; } }
`;
