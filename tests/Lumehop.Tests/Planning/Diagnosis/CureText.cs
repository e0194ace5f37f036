using System.Globalization;
using System.Text.RegularExpressions;

namespace Lumehop.Tests.Planning.Diagnosis;

/// <summary>Does to a problem what the words of a cure say, as a user would. It never looks at the remedy's data.</summary>
internal sealed class CureText
{
    private const string Figure = @"([\d.]+)";

    private readonly Problem _problem;
    private readonly HashSet<string> _blockedDemands;
    private Network _network;
    private ProblemSettings _settings;
    private OokEquipment _ook;
    private CoherentEquipment _coherent;
    private IEnumerable<Demand> _demands;

    private CureText(Problem problem, IEnumerable<string> blockedDemands)
    {
        (_problem, _network, _settings, _demands) = (problem, problem.Network, problem.Settings, problem.Demands);
        (_ook, _coherent, _blockedDemands) = (problem.Equipment.Ook, problem.Equipment.Coherent, [.. blockedDemands]);
    }

    private (string Pattern, Action<string[]> Do)[] Changes =>
    [
        ("--unprotectable best-effort", _ => _settings = _settings with { Unprotectable = Unprotectable.BestEffort }),
        ("--split", _ => _settings = _settings with { AllowSplit = true }),
        ($"--reach-km {Figure}", found => _settings = _settings with { ReachKm = Number(found) }),
        ($"--max-fill {Figure}", found => _settings = _settings with { MaxFill = Number(found) }),
        ($@"--wavelengths {Figure} \(.*\)", found => _settings = _settings with { Wavelengths = (int)Number(found) }),
        ($"--margin-db {Figure}", found => _coherent = _coherent with { MarginDb = Number(found) }),
        ($"the equipment's bandMaxThz raised to {Figure}", found => _coherent = _coherent with { BandMaxThz = Number(found) }),
        ($"the equipment's minimumQDb lowered to {Figure}", found => SetMinimumQ(Number(found))),
        ($"each mode's requiredOsnrDb lowered by {Figure}", found => LowerOsnr(Number(found))),
        ($"a latency limit of {Figure} ms(?: on each blocked demand that has a lower one)?", found => RaiseLatency(Number(found))),
        ($"{Figure} more regenerators? at (.+)", found => EnlargePool(found[1], (int)Number(found))),
        (@"'regenerate' set to yes at (.+)", found => LetRegenerate(found[0])),
        ("a second fibre pair, like the first, on '(.+)'", found => Double(found[0].Split(["', '", " + "], StringSplitOptions.None))),
    ];

    /// <summary>The changes that a cure says will serve, each in its own words. None if it promises nothing.</summary>
    public static string[] ChangesIn(string cure) =>
        Find(cure, @" is served with (.+?)\.(?: |$)") is { Success: true } promise ? promise.Groups[1].Value.Split(" and ") : [];

    public static Problem CarryOut(string cure, Problem problem, IEnumerable<string> blockedDemands)
    {
        CureText text = new(problem, blockedDemands);
        foreach (string words in ChangesIn(cure))
        {
            (string pattern, Action<string[]> change) = Assert.Single(text.Changes, known => Find(words, $"^{known.Pattern}$").Success);
            change([.. Find(words, $"^{pattern}$").Groups.Values.Skip(1).Select(group => group.Value)]);
        }

        return text.Changed();
    }

    private static Match Find(string text, string pattern) => Regex.Match(text, pattern, RegexOptions.NonBacktracking);

    private static double Number(string[] found) => double.Parse(found[0], CultureInfo.InvariantCulture);

    private Problem Changed() =>
        new(_network, _demands, _settings, _problem.Equipment with { Ook = _ook, Coherent = _coherent }, _problem.DisjointGroups);

    private void SetMinimumQ(double db) => _ook = _ook with { Signal = _ook.Signal with { MinimumQDb = db } };

    private void LowerOsnr(double db)
    {
        TransceiverMode Lower(TransceiverMode mode) => mode with { RequiredOsnrDb = mode.RequiredOsnrDb - db };
        TransceiverPart LowerAll(TransceiverPart part) => part with { Modes = [.. part.Modes.Select(Lower)] };
        _coherent = _coherent with { Transceivers = [.. _coherent.Transceivers.Select(LowerAll)] };
    }

    private void RaiseLatency(double ms) => _demands = _demands.Select(demand =>
        _blockedDemands.Contains(demand.Id) && demand.MaxLatencyMs < ms ? demand with { MaxLatencyMs = ms } : demand);

    private void EnlargePool(string node, int more)
    {
        ImmutableSortedDictionary<string, int> pools = _settings.RegeneratorPools!;
        _settings = _settings with { RegeneratorPools = pools.SetItem(node, pools.GetValueOrDefault(node) + more) };
    }

    private void LetRegenerate(string name) =>
        _network = new(_network.Nodes.Select(node => node.Name == name ? node with { CanRegenerate = true } : node), _network.Links);

    private void Double(string[] ids)
    {
        static Link Twin(Link link) => new($"{link.Id}b", link.From, link.To, link.LengthKm) { Srlgs = link.Srlgs, Pair = $"{link.Pair}b" };
        IEnumerable<Link> second = ids.Select(id => Twin(_network.Links.Single(link => link.Id == id)));
        _network = new(_network.Nodes, [.. _network.Links, .. second]);
    }
}
