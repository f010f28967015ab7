@import sparsebench.reports.internal.table.Grid
@param Grid grid
!{int status = grid.header().indexOf("Status");}
<table class="sortable">
<thead><tr>
@for(int column = 0; column < grid.header().size(); column++)
<th class="${grid.isNumeric(column) ? "number" : null}"><button type="button">${grid.header().get(column)}</button></th>
@endfor
</tr></thead>
<tbody>
@for(var row : grid.rows())
<tr class="${status >= 0 && !row.get(status).equals("ok") ? "failed" : null}">@for(Object cell : row)<td class="${cell instanceof Number ? "number" : null}">${Grid.show(cell)}</td>@endfor</tr>
@endfor
</tbody>
</table>
