using System.Text;
using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Report;
using Lumehop.Report.Tables;

namespace Lumehop;

/// <summary>Writes a roadmap: a plan file for each year, years.csv and roadmap.html.</summary>
public static class RoadmapFolder
{
    internal const string Table = "years.csv", Page = "roadmap.html";

    /// <summary>Makes the folder if need be. No file in it is replaced until all have been written beside their targets.</summary>
    /// <exception cref="InputException">The folder or a file cannot be written.</exception>
    public static void Write(Roadmap roadmap, string folder)
    {
        ArgumentNullException.ThrowIfNull(roadmap);
        ArgumentNullException.ThrowIfNull(folder);
        Create(folder);
        ReportTable years = RoadmapTables.Years(roadmap);
        (string Name, Func<string> Text)[] files =
        [
            (Table, () => CsvText.Write(years.Rows.Prepend([.. years.Headings]))),
            (Page, () => RoadmapPage.Of(roadmap)),
            .. roadmap.Years.Select((string, Func<string>) (year) => (PlanName(year.Year), () => PlanFile.ToJson(year.Plan))),
        ];

        // Each write holds back its rename until the writes inside it have succeeded.
        void WriteFrom(int index) => AtomicFile.Write(Path.Combine(folder, files[index].Name), stream =>
        {
            stream.Write(Encoding.UTF8.GetBytes(files[index].Text()));
            stream.Flush();
            if (index + 1 < files.Length)
                WriteFrom(index + 1);
        });

        WriteFrom(0);
    }

    internal static string PlanName(int year) => FormattableString.Invariant($"{year}.json");

    internal static void Create(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, line: null, $"The folder cannot be made: {fault.Message}", "Name another.");
        }
    }
}
