@import sparsebench.reports.internal.claim.JudgedClaim
@import sparsebench.reports.internal.claim.PublishedRun
@import sparsebench.reports.internal.page.Page
@param Page page
<section id="claims">
  <h2>The paper's claims</h2>
  <p>${JudgedClaim.METHOD} The published run is the paper's full protocol, on an AMD EPYC (Zen 5). It has harder situations than the default scale, and so higher peaks.</p>
  <div class="scroll">
  <table class="claims">
    <thead><tr><th>Claim</th><th>Paper</th><th>This run</th><th>Verdict</th><th>The published run</th></tr></thead>
    @for(JudgedClaim judged : page.claims())
      <tbody>
        <tr>
          <th scope="row">${judged.claim().title()}</th>
          <td>${judged.claim().paper()}</td>
          <td>${judged.finding().ours()}</td>
          <td><span class="verdict ${judged.finding().verdict().name()}">${judged.verdict()}</span></td>
          <td class="published">${PublishedRun.on(judged.claim())}</td>
        </tr>
        <tr class="method">
          <td></td>
          <td colspan="4">
            ${String.join(" ", judged.finding().notes())}
            <br><b>Rule.</b> ${judged.claim().rule()}
          </td>
        </tr>
      </tbody>
    @endfor
  </table>
  </div>
  @template.downloads(page.claimFiles())
</section>
