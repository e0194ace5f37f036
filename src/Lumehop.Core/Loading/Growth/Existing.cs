using Lumehop.Formats;
using Lumehop.Formats.Tables;
using Lumehop.Model;
using Lumehop.Planning;
using static System.FormattableString;

namespace Lumehop;

/// <summary>The network that is to grow: an earlier plan, or a table of live circuits.</summary>
internal sealed class Existing
{
    private readonly ProblemInputs _given;
    private readonly string _file;
    private readonly Grid? _table;
    private NewTraffic? _traffic;

    public Existing(ProblemInputs given, string file)
    {
        (_given, _file) = (given, file);
        if (IsJson(file))
            Earlier = new EarlierPlan(file, PlanFile.Read(file));
        else
            _table = TableFile.Read(file, InputFile.ReadBytes(file), TableKind.Circuits);
        if (_table is not null && !given.HasOwnNetwork)
            throw new InputException(file, line: null, "A table of live circuits holds no network.", "Add --network.");
        Inputs = Earlier?.Fill(given) ?? (given.StatedQot is null && CircuitsTable.IsCoherent(_table!) ? given with { Qot = QotModel.Coherent } : given);
    }

    /// <summary>Null for a table.</summary>
    public EarlierPlan? Earlier { get; }

    /// <summary>The user's inputs, completed by what the file implies.</summary>
    public ProblemInputs Inputs { get; }

    /// <param name="empty">The network, equipment and settings of the new plan.</param>
    public LiveCircuits ReadLive(Problem empty, NetworkSource source, Diagnostics diagnostics) => Earlier is null
        ? LiveCircuits.Of(_table!.File, CircuitsTable.Read(_table, empty, new NodeNames(empty.Network, source.Aliases), diagnostics))
        : LiveCircuits.Of(_file, Earlier.Plan, empty.Settings.Protection);

    /// <summary>The problem of the live circuits and of the traffic that is not yet among them, with no pools.</summary>
    public Problem Grow(Problem empty, LiveCircuits live, List<Demand> traffic, List<DisjointGroup> groups, Diagnostics diagnostics)
    {
        int? wavelengths = empty.Settings.Wavelengths ?? (empty.Band is null && !Inputs.FewestWavelengths ? JointPlanner.UsualWavelengths : null);
        Problem alone = LiveCheck.Run(empty.With(empty.Settings with { Wavelengths = wavelengths }), live, Inputs.KeepInvalid, diagnostics);
        string file = Inputs.TrafficFile ?? Inputs.NetworkFile;
        NewTraffic added = _traffic = new NewTraffic(alone, traffic, Inputs.TrafficIs ?? TrafficScope.New, file, diagnostics);
        Problem grown = Blame.File(file, () => new Problem(
            empty.Network, [.. alone.Demands, .. added.Demands], empty.Settings, empty.Equipment, [.. alone.DisjointGroups, .. DemandParts.Regroup(groups, id => added.PartsOf[id])])
        {
            Live = alone.Live,
            Waived = alone.Waived,
        });
        if (groups.Count > 0)
            LiveCheck.RequireGroupsHold(grown, file, diagnostics);
        if (live.Unserved.Except(grown.Requests.Select(request => request.Id)).ToList() is [_, ..] dropped)
            diagnostics.Warn(_file, line: null, $"These connections were blocked, so they are not live: {Listing.Of(dropped)}.", "They are planned again only if the traffic asks for them.");
        return grown;
    }

    /// <summary>Refuses pools that the live circuits overflow.</summary>
    public void RequirePoolsHold(Problem problem, Diagnostics diagnostics)
    {
        if (problem.Settings.RegeneratorPools is not { } pools)
            return;
        foreach (IGrouping<string, (string Id, int Count)> site in problem.Live.SelectMany(circuit => circuit.Joints, (circuit, joint) => (circuit.Id, joint)).GroupBy(use => use.joint.Node, use => (use.Id, use.joint.Regenerators)))
        {
            (int used, int pool) = (site.Sum(use => use.Count), pools.GetValueOrDefault(site.Key));
            if (used > pool)
                diagnostics.Error(_file, line: null, Invariant($"The pool at '{site.Key}' has {pool} regenerators, and live circuits take {used}: {Listing.Of(site.Select(use => use.Id))}."), "A pool counts those in use too. Raise it.");
        }

        diagnostics.ThrowIfErrors();
    }

    public IEnumerable<string> Defaults(Problem grown)
    {
        if (Inputs.TrafficIs is null)
            yield return "the traffic is new, on top of the live circuits (--traffic-is)";
        else if (Inputs.TrafficIs == TrafficScope.Total && _traffic is not null)
            yield return Invariant($"live circuits found in the forecast: {_traffic.MatchedById} by id, {_traffic.MatchedByEnds} by ends and rate (--traffic-is)");
        if (Earlier is null && _given.StatedQot != Inputs.StatedQot)
            yield return "the coherent quality model, as the live circuits have frequencies (--qot)";
        foreach (string carried in Earlier?.Defaults(_given, grown) ?? [])
            yield return carried;
    }

    // A plan may be larger than any table, so only its start is looked at. What cannot be opened is left for the table reader to report.
    private static bool IsJson(string file)
    {
        try
        {
            using StreamReader reader = new(file);
            int first;
            do
                first = reader.Read();
            while (first >= 0 && char.IsWhiteSpace((char)first));
            return first == '{';
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
