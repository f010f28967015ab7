@import sparsebench.reports.internal.page.Page
@import sparsebench.reports.internal.page.TrialTables
@import sparsebench.reports.internal.table.Numbers
@param Page page
!{var trials = TrialTables.needed(page.run().trials());}
!{int failed = trials.where(trial -> trial.failed()).size();}
!{var shown = TrialTables.trials(trials);}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>sparsebench report, ${page.run().manifest().scale()} scale</title>
@template.style()
</head>
<body>
<header>
  <h1>sparsebench report</h1>
  <p>${Numbers.count(TrialTables.timed(trials), "timed trial")} at <b>${page.run().manifest().scale()}</b> scale.
    @if(!page.claims().isEmpty())
      The claims are those of Grandvalet, Chiquet and Ambroise, <cite>Sparsity by Worst-Case Penalties</cite> (arXiv:1210.2077).
    @endif
  </p>
  <nav>
    @if(!page.claims().isEmpty())
      <a href="#claims">Claims</a>
    @endif
    @for(int i = 0; i < page.chapters().size(); i++)
      <a href="#part-${i}">${page.chapters().get(i).name()}</a>
    @endfor
    <a href="#trials">Trials</a>
    <a href="#machine">Machine</a>
    <a href="#repeat">Repeat</a>
  </nav>
  @if(!page.unfinished().isEmpty())
    <p class="alert"><b>This is a partial run:</b> ${String.join("; ", page.unfinished())}.</p>
  @endif
  @if(!page.shard().isEmpty())
    <p class="alert"><b>This is only shard ${page.shard()} of a run.</b> <code>merge</code> joins the shards.</p>
  @endif
  @if(failed > 0)
    <p class="alert"><b>${Numbers.count(failed, "trial")} failed.</b> <a href="#trials">See which, and why.</a></p>
  @endif
  @if(!page.drift().isEmpty())
    <p class="alert">${page.drift()}</p>
  @endif
  @for(String warning : page.warnings())
    <p class="alert">${warning}</p>
  @endfor
  @if(!page.missingPeers().isEmpty())
    <p class="aside"><b>Peers not installed:</b> ${String.join("; ", page.missingPeers())}.</p>
  @endif
</header>
<main>
@if(!page.claims().isEmpty())
  @template.claims(page)
@endif
@for(int i = 0; i < page.chapters().size(); i++)
  @template.chapter(page.chapters().get(i), i, page.run().manifest().scale())
@endfor
<section id="trials">
  <h2>Trials</h2>
  @if(failed > 0)
    <h3>Failures</h3>
    @template.grid(TrialTables.failures(trials))
    <h3>All trials</h3>
  @endif
  @if(trials.isEmpty())
    <p>This run has no timed trials.</p>
  @else
    <p>
      @if(shown.rows().size() < trials.size())
        Showing ${Numbers.whole(shown.rows().size())} of ${Numbers.count(trials.size(), "trial")}: failures first,
        then the earliest of each experiment. All are in <code>results.csv</code> in the run's folder.
      @endif
      Times are for one whole path. Select a heading to sort.
    </p>
    <div class="long">@template.grid(shown)</div>
    @template.downloads(page.resultFiles())
  @endif
</section>
<section id="machine">
  <h2>Machine and versions</h2>
  @template.grid(page.machine())
  @if(!page.peers().rows().isEmpty())
    @template.grid(page.peers())
  @endif
</section>
<section id="repeat">
  <h2>Repeat this run</h2>
  <pre><code>${page.run().manifest().command()}</code></pre>
  <details><summary>The experiments' settings</summary><pre>${page.settings()}</pre></details>
</section>
</main>
@template.script()
</body>
</html>
