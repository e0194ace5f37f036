using Lumehop.Report;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Questions;

/// <summary>A file that can be made from a scenario's results, by the writers of the command line.</summary>
internal sealed class Export(string name, string title, Action<string> write)
{
    public string Name => name;

    public string Title => title;

    /// <summary>Those that the scenario has now. A result that is out of date has none.</summary>
    public static IEnumerable<Export> AllOf(Snapshot scenario)
    {
        IEnumerable<Export> ofPlan = scenario is { Plan: { } plan, IsPlanCurrent: true } ? OfPlan(scenario, plan) : [];
        return scenario.Roadmap is { Years: { } years } roadmap && roadmap.Fingerprint == scenario.Fingerprint
            ? ofPlan.Concat(OfRoadmap(scenario.Inputs.Folder, years))
            : ofPlan;
    }

    public static Export WorkOrder(string name, Plan before, Plan after) => name is "work-order.html" or "work-order.xlsx"
        ? new(name, "Work order", path => WorkOrderFile.Write(new WorkOrder(before, after), path))
        : throw Refusal.NotFound("export", name);

    /// <summary>The writers take a path, so the file is made in the scenario's folder, under a hidden name.</summary>
    public byte[] Make(ScenarioFolder folder)
    {
        string hidden = $".{Path.GetRandomFileName()}-{name}";
        try
        {
            write(folder.PathToWrite(hidden));
            return folder.Read(hidden);
        }
        finally
        {
            folder.Delete(hidden);
        }
    }

    private static IEnumerable<Export> OfPlan(Snapshot scenario, SavedPlan saved)
    {
        Plan plan = saved.Plan;
        bool isProved = scenario.PlanOutcome is not null;
        Export Report(string name, string title, string? table = null) =>
            new(name, title, path => PlanReport.WriteChecked(plan, path, isProved, table));

        yield return new("bill.csv", "Bill of materials", path => BillFiles.WriteCsv(new BillOfMaterials(plan), path));
        yield return new("order.xlsx", "Order list", path => WriteOrder(plan, path));
        yield return new("order.csv", "Order list", path => BillFiles.WriteCsv(new OrderList(plan), path));
        yield return Report("report.html", "Report, as one offline page");
        yield return Report("report.xlsx", "Every table of the report");
        yield return new(FileNames.Plan, "Plan file", path => File.WriteAllBytes(path, saved.Bytes));
        yield return Report("map.svg", "Map");
        yield return Report("map.geojson", "Map, for a GIS");
        if (plan.Problem is { Grid.IsFlexible: true, Settings.Groom: false })
            yield return new("gnpy.json", "GNPy's path results", path => GnpyResults.WriteChecked(plan, path));
        foreach (string table in PlanReport.TableNames.Where(table => table != "bill"))
            yield return Report($"{table}.csv", $"Table of {table}", table);
    }

    private static void WriteOrder(Plan plan, string path) =>
        BillFiles.WriteWorkbook(new OrderList(plan), plan.Problem.Grid.IsFlexible ? AmplifierList.Of(plan) : null, path);

    private static IEnumerable<Export> OfRoadmap(ScenarioFolder folder, int[] years)
    {
        Export Stored(string name, string title) =>
            new(name, title, path => File.WriteAllBytes(path, folder.Read(Path.Combine(FileNames.Roadmap, name))));

        IEnumerable<Export> plans = years.Select(year => Stored(RoadmapFolder.PlanName(year), "Plan file of that year"));
        return [Stored(RoadmapFolder.Page, "Roadmap, as one offline page"), Stored(RoadmapFolder.Table, "Roadmap, year by year"), .. plans];
    }
}
