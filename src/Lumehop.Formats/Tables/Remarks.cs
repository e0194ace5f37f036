namespace Lumehop.Formats.Tables;

/// <summary>Tells the text that people put around a table from its data.</summary>
internal static class Remarks
{
    /// <summary>"# text" is a comment, as is a row of dashes, but "#1" with other cells beside it may be a name or an id.</summary>
    public static bool IsComment(GridRow row) => row.FirstText switch
    {
        ['#', ' ' or '#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => true,
        ['#', ..] => row.Cells.Count(cell => cell.Length > 0) == 1,
        ['-' or '=', ..] => Array.TrueForAll(row.Cells, cell => !cell.AsSpan().ContainsAnyExcept('-', '=')),
        _ => false,
    };

    public static bool IsTotal(string cell)
    {
        // Every row is tested, so most are ruled out before a key is allocated.
        bool couldBeTotal = cell.Length < 16 && cell is ['t' or 'T' or 's' or 'S' or 'g' or 'G', ..];
        return couldBeTotal && NameText.Key(cell) is "total" or "totals" or "sum" or "subtotal" or "grandtotal";
    }

    /// <summary>What a spreadsheet shows for a formula that failed.</summary>
    public static bool IsFormulaError(string cell) =>
        cell is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" or "#NULL!";
}
