<style>
@raw
body { max-width: 66rem; margin: 0 auto; padding: 1.5rem; color: #1a1a1a; background: #fff;
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.8rem; }
h2 { margin-top: 2.5rem; padding-bottom: .2rem; border-bottom: 1px solid #ccc; }
h3 { margin-bottom: .3rem; }
a { color: #005a8e; }
nav { display: flex; flex-wrap: wrap; gap: .1rem 1rem; margin-bottom: 1rem; }
pre { padding: .8rem; background: #f4f4f4; white-space: pre-wrap; }
summary { cursor: pointer; }
.alert, .aside { margin: .5rem 0; padding: .4rem .8rem; border-left: 4px solid #999; background: #f4f4f4; }
.alert { border-color: #d55e00; background: #fdf0e6; }
figure { margin: 1.5rem 0 2rem; }
figure img { display: block; max-width: 100%; margin: 0 auto 1.5rem; zoom: .47; }
.downloads { margin: .5rem 0; font-size: .85rem; color: #555; }
.downloads a { display: inline-block; margin-left: .3rem; padding: 0 .5rem; border: 1px solid #bbb;
  border-radius: 3px; text-decoration: none; }
table { width: 100%; margin-bottom: 1rem; border-collapse: collapse; font-size: .88rem; }
th, td { padding: .25rem .6rem; text-align: left; vertical-align: top; }
thead th { position: sticky; top: 0; background: #eee; }
.sortable td { border-bottom: 1px solid #e4e4e4; }
.sortable button { padding: 0; border: 0; background: none; color: inherit; font: inherit;
  text-align: inherit; cursor: pointer; }
th[aria-sort="ascending"] button::after { content: " ▲"; }
th[aria-sort="descending"] button::after { content: " ▼"; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number { white-space: nowrap; }
.failed { background: #fdf0e6; color: #8a3000; }
.scroll, .long, #machine, #trials { overflow: auto; }
.long { max-height: 32rem; }
.long table { margin-bottom: 0; }
.claims { min-width: 52rem; font-size: .93rem; }
.claims tbody { border-bottom: 1px solid #ccc; }
.claims tbody tr:first-child > * { padding-top: .7rem; }
.claims thead th:first-child, .claims thead th:nth-child(4) { width: 14%; }
.claims thead th:nth-child(2) { width: 18%; }
.claims thead th:last-child { width: 27%; }
.claims .published { color: #555; }
.method td { padding-bottom: .7rem; font-size: .8rem; color: #555; }
.verdict { display: inline-block; padding: .1rem .5rem; border-radius: 3px; font-weight: 600; }
.HOLDS, .THEOREM { background: #0072b2; color: #fff; }
.DOES_NOT_HOLD, .NOT_REPRODUCED { background: #b04a00; color: #fff; }
.NOT_SETTLED { background: #e4e4e4; }
@media print {
  nav, .downloads { display: none; }
  .long { max-height: none; }
  figure, .claims tbody { break-inside: avoid; }
  .verdict { background: none; color: inherit; border: 1px solid; }
}
@endraw
</style>
