// Runs inside the report for 40-report-page.sh, and leaves its outcome in the element "probe".
(() => {
  const faults = [];
  const expect = (condition, fault) => condition || faults.push(fault);
  const all = (selector) => Array.from(document.querySelectorAll(selector));
  addEventListener("error", (e) => faults.push(e.message ?? `${e.target.tagName} failed`), true);
  addEventListener("securitypolicyviolation", (e) => faults.push(`requested ${e.blockedURI}`));

  function checkSelfContained() {
    const images = all("figure img");
    expect(images.length > 0 && images.length === all("figure").length, "a figure has no picture");
    images.forEach((image) => expect(image.naturalWidth > 0, `${image.alt} did not load`));
    for (const element of all("[src], [href]")) {
      const address = element.getAttribute("src") ?? element.getAttribute("href");
      const inside = address.startsWith("#")
        ? document.getElementById(address.slice(1))
        : address.startsWith("data:");
      expect(inside, `${address} is outside the page`);
    }
    performance.getEntriesByType("resource").forEach((r) => faults.push(`fetched ${r.name}`));
    all("figure").forEach((figure) =>
      expect(figure.querySelectorAll("a[download]").length === 4, "a figure lacks a download"),
    );
  }

  function checkSorting(name, compare) {
    const table = document.querySelector("#trials .long table");
    const heading = Array.from(table.tHead.rows[0].cells).find((th) => th.textContent === name);
    const column = () =>
      Array.from(table.tBodies[0].rows, (row) => row.cells[heading.cellIndex].textContent);
    const before = column();
    const filled = before.filter((text) => text !== "").length;
    expect(new Set(before).size > 2, `${name} has too few values to test`);
    for (const direction of [1, -1]) {
      heading.querySelector("button").click();
      const cells = column();
      const ordered = cells
        .slice(0, filled)
        .every((text, i) => text !== "" && (!i || direction * compare(cells[i - 1], text) <= 0));
      expect(ordered && cells.length === before.length, `${name} does not sort`);
    }
  }

  addEventListener("load", () => {
    checkSelfContained();
    expect(all("#claims .verdict").length === 8, "there are not eight verdicts");
    expect(all("script").length === 2, "text from the results became a script");
    checkSorting("D", (a, b) => Number(a) - Number(b));
    checkSorting("Solver", (a, b) => a.localeCompare(b, "en"));
    const outcome = document.body.appendChild(document.createElement("output"));
    outcome.id = "probe";
    outcome.textContent = faults.join("; ") || `The page works: ${all("figure").length} figures`;
  });
})();
