@import sparsebench.reports.internal.page.HistoryPage
@param HistoryPage page
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>sparsebench history ${page.range()}</title>
@template.style()
<style>
td:nth-child(2), td:nth-child(4) { white-space: nowrap; }
td:nth-child(3) { min-width: 18rem; }
td:nth-child(5) { min-width: 12rem; overflow-wrap: anywhere; white-space: pre-line; }
</style>
</head>
<body>
<header>
  <h1>${page.range()}</h1>
  <p class="aside">${String.join(" ", page.conclusion())}</p>
  @for(String warning : page.warnings())
    <p class="alert">${warning}</p>
  @endfor
</header>
<main>
@template.chapter(page.chapter(), 0, "")
</main>
@template.script()
</body>
</html>
