using Lumehop.Formats;
using Lumehop.Model;
using Lumehop.Report;
using Lumehop.Report.Page;
using Lumehop.Report.Tables;

namespace Lumehop;

/// <summary>Writes a work order for those who carry it out: as a page to print, or as a workbook.</summary>
public static class WorkOrderFile
{
    /// <summary>Writes it whole or not at all.</summary>
    /// <param name="path">Its extension chooses the format: .html or .xlsx.</param>
    /// <exception cref="ModelException">A table has more rows than a sheet holds.</exception>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(WorkOrder order, string path)
    {
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(path);
        RequireKnownFormat(path);
        if (EndsIn(path, ".xlsx"))
            AtomicFile.Write(path, stream => ReportWorkbook.Write(WorkOrderTables.All(order), stream));
        else
            AtomicFile.WriteText(path, WorkOrderPage.Of(order));
    }

    internal static void RequireKnownFormat(string? path)
    {
        if (path is not null && !EndsIn(path, ".html") && !EndsIn(path, ".xlsx"))
            throw new InputException(path, line: null, "The name does not say how to write the work order.", "End it in .html or .xlsx.");
    }

    private static bool EndsIn(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
