using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Physics.Coherent;

/// <summary>A section before its amplifiers are set.</summary>
/// <param name="LaunchDbm">The power of a channel of the design load where it starts.</param>
/// <param name="EndsAtHut">A hut where lines branch has no one next span, so it is set to the design power.</param>
internal sealed record SectionLayout(
    List<LayoutElement> Placed, SectionBands Bands, double LaunchDbm, RoadmType? Start, RoadmType? End, bool EndsAtHut)
{
    public bool EndsAtDesignPower(int at) => at == Placed.Count - 1 && (End is not null || EndsAtHut);

    /// <summary>The fibres and joints from one amplifier to the next.</summary>
    public IEnumerable<LayoutElement> SpanAfter(int at) => Placed.Skip(at + 1).TakeWhile(element => element.Amplifier is null);

    public IEnumerable<LayoutElement> SpanBefore(int at) =>
        at == 0 ? [] : SpanAfter(Placed.FindLastIndex(at - 1, element => element.Amplifier is not null));

    public AmplifierSite SiteAt(int at, SpanRules rules)
    {
        ImmutableArray<string> names = Placed[at].Amplifier!.Candidates;
        if (names.IsEmpty && at == 0 && Start is not null)
            names = Start.Boosters;
        if (names.IsEmpty && at == Placed.Count - 1 && End is not null)
            names = End.Preamps;
        bool allowsRaman = at > 0 && Placed[at - 1].Span?.Properties.LossDbPerKm < rules.RamanLimitDbPerKm;
        return new(Placed[at], names, allowsRaman, Bands.IsMultiband);
    }

    /// <summary>All that decides the design of a section of plain links. Two with the same text differ only in names.</summary>
    public string Signature()
    {
        string Of(LayoutElement element) => element.Span is { Properties: var fibre } span
            ? Invariant($"{fibre.Type.Name} {fibre.LossDbPerKm} {fibre.HasLossTable} {span.LengthKm} {span.InputLossDb} {span.LossDb}")
            : $"amplifier {element.Amplifier?.Type}";
        IEnumerable<int> fibreStarts = Enumerable.Range(1, Placed.Count - 1).Where(at => Placed[at].Fibre != Placed[at - 1].Fibre);
        object[] parts =
        [
            .. Placed.Select(Of), .. fibreStarts.Cast<object>(), .. Bands.Loads, Bands.Allowed.IsEmpty, LaunchDbm, EndsAtHut,
            .. Start?.Boosters ?? [], End is null, .. End?.Preamps ?? [],
        ];
        return string.Join('\n', parts);
    }

    /// <summary>The design of a section with the same <see cref="Signature"/>, under this one's names.</summary>
    public Element[] Like(Element[] designed) => Elements(at => [.. designed[at].Amplifiers.Select(model => Renamed(model, Placed[at]))]);

    /// <summary>The section's elements, given each site's amplifiers.</summary>
    public Element[] Elements(Func<int, Amplifier[]> amplifiersAt)
    {
        Element[] elements = new Element[Placed.Count];
        for (int at = 0; at < elements.Length; at++)
            elements[at] = Placed[at].Passive ?? Join(amplifiersAt(at));
        return elements;
    }

    public Element Join(Amplifier[] amplifiers) =>
        Bands.IsMultiband ? new MultiBandAmplifier(amplifiers[0].Uid, amplifiers) : amplifiers[0];

    private static Amplifier Renamed(Amplifier model, LayoutElement place) =>
        new(place.Uid, model.Figure, model.GainDb, model.OutputLossDb, model.OffsetDb)
        {
            TiltDb = model.TiltDb,
            InputLossDb = model.InputLossDb,
            IsAssumed = place.IsAssumed,
            BackOffDb = model.BackOffDb,
            IsOverstretched = model.IsOverstretched,
            IsAtFullPower = model.IsAtFullPower,
        };
}
