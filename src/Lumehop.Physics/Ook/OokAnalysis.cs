using Lumehop.Model;

namespace Lumehop.Physics.Ook;

/// <summary>Explains the Q factor of a route: it starts from amplifier noise alone, and adds the other impairments in turn.</summary>
internal static class OokAnalysis
{
    /// <summary>The route in its own direction, in an empty network, on the problem's OOK equipment.</summary>
    /// <exception cref="ModelException">A link of the route has no length.</exception>
    public static OokBreakdown Explain(Problem problem, Route route)
    {
        Network network = problem.Network;
        OokEquipment equipment = problem.Equipment.Ook;
        Link[] links = [.. route.Fibres.Select(fibre => network.Links[network.Fibres[fibre].Link])];
        if (Array.Find(links, link => link.LengthKm is null) is { } unmeasured)
            throw new ModelException($"Link '{unmeasured.Id}' has no length. Give it one.");
        OokModel model = new(network, equipment, problem.Settings.Rules);
        int spans = route.Fibres.Sum(fibre => model.Lines[network.Fibres[fibre].Link].Spans);
        RouteTerms terms = model.TermsOf(route.Fibres.AsSpan());
        double qDb = model.Receiver.QDb(terms);
        ImmutableArray<OokImpairment> impairments = WithShares(Steps(model, network, route, terms));
        return new OokBreakdown
        {
            QDb = qDb,
            Ber = BitErrorRatio.FromQDb(qDb),
            MinimumQDb = equipment.Signal.MinimumQDb,
            IsFeasible = model.IsFeasible(terms),
            IsTransparent = model.IsTransparent(terms),
            LengthKm = route.LengthKm,
            Spans = spans,
            LoadedQDb = impairments[^1].QAfterDb,
            Impairments = impairments,
        };
    }

    private static OokImpairment[] Steps(OokModel model, Network network, Route route, RouteTerms terms)
    {
        OokReceiver receiver = model.Receiver;
        (double ase, double fwm, double phase) = (terms[OokReceiver.AseTerm], terms[OokReceiver.FwmTerm], terms[OokReceiver.PhaseTerm]);
        double pmdDb = route.Fibres.Sum(fibre => model.Lines[network.Fibres[fibre].Link].PmdPenaltyDb);
        double xpm = 2 * route.Fibres.Sum(fibre => model.Coupling.OneAway[fibre]);
        double crosstalk = route.Nodes.Sum(model.CrosstalkAt);
        return
        [
            new("ASE") { QAfterDb = receiver.QDb(new RouteTerms(ase)) },
            new("FWM") { QAfterDb = receiver.QDb(new RouteTerms(ase, fwm)) },
            new("Dispersion with SPM") { QAfterDb = receiver.QDb(new RouteTerms(ase, fwm, phase)) },
            new("PMD") { QAfterDb = receiver.QDb(new RouteTerms(ase, fwm, phase, pmdDb)) },
            new("Filters") { QAfterDb = receiver.QDb(terms) },
            new("XPM") { QAfterDb = receiver.QDb(terms, xpm), NeedsOtherLightpaths = true },
            new("Crosstalk") { QAfterDb = receiver.QDb(terms, xpm, crosstalk), NeedsOtherLightpaths = true },
        ];
    }

    private static ImmutableArray<OokImpairment> WithShares(OokImpairment[] steps)
    {
        double ShareSoFar(int step) => step < 0 ? 0 : Decibel.ToLinear(steps[^1].QAfterDb - steps[step].QAfterDb);
        return [.. steps.Select((step, index) => step with
        {
            PenaltyDb = index == 0 ? null : steps[index - 1].QAfterDb - step.QAfterDb,
            Share = ShareSoFar(index) - ShareSoFar(index - 1),
        })];
    }
}
