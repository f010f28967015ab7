@import java.util.List
@import sparsebench.reports.internal.page.Download
@param List<Download> files
@if(!files.isEmpty())
<p class="downloads">Download
  @for(Download file : files)
    @if(file.isImage())
      <%-- The script points this link at the picture above, which saves carrying it twice. --%>
      <a class="picture" download="${file.fileName()}" href="figures/${file.fileName()}">${file.label()}</a>
    @else
      <a download="${file.fileName()}" href="${file.address()}">${file.label()}</a>
    @endif
  @endfor
</p>
@endif
