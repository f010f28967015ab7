@import sparsebench.reports.internal.page.Download
@import sparsebench.reports.internal.page.Page
@param Page.Chapter chapter
@param int index
@param String scale
<section id="part-${index}">
  <h2>${chapter.name()}</h2>
  @if(!chapter.leftOut().isBlank())
    <p class="aside"><b>Left out at ${scale} scale:</b> ${chapter.leftOut()}</p>
  @endif
  @if(chapter.isEmpty())
    <p>There are no results to draw.</p>
  @endif
  @for(Page.Figure figure : chapter.figures())
    <figure>
      @for(Download file : figure.files())
        @if(file.isImage())
          <img src="${file.address()}" alt="${figure.title()}">
        @endif
      @endfor
      <figcaption><b>${figure.title()}.</b> ${figure.caption()}</figcaption>
      @template.downloads(figure.files())
    </figure>
  @endfor
  @for(Page.Table table : chapter.tables())
    <h3>${table.summary().title()}</h3>
    <p>${table.summary().caption()}</p>
    <div class="long">@template.grid(table.summary().grid())</div>
    @template.downloads(table.files())
  @endfor
</section>
