namespace Lumehop.Model;

/// <summary>Everything that decides whether a plan is valid.</summary>
public sealed class Problem
{
    private readonly HashSet<string> _liveRequests = [], _liveConnections = [];

    public Problem(
        Network network,
        IEnumerable<Demand> demands,
        ProblemSettings? settings = null,
        Equipment? equipment = null,
        IEnumerable<DisjointGroup>? disjointGroups = null)
        : this(network, demands, settings, equipment, disjointGroups, requests: null)
    {
    }

    /// <param name="requests">Those of another problem with the same network and demands. Millions take seconds to make again.</param>
    private Problem(
        Network network,
        IEnumerable<Demand> demands,
        ProblemSettings? settings,
        Equipment? equipment,
        IEnumerable<DisjointGroup>? disjointGroups,
        ImmutableArray<Request>? requests)
    {
        Network = network;
        Demands = [.. demands];
        Settings = settings ?? new ProblemSettings();
        Equipment = equipment ?? new Equipment();
        ProblemRules.RequireQualityInputs(this);
        Grid = Settings.Qot == QotModel.Coherent
            ? new FlexibleGrid(CoherentRules.Check(Equipment.Coherent, network.BySpans), Equipment.Coherent.Bands)
            : FixedGrid.Instance;
        if (Grid is FlexibleGrid { Bands.Length: > 1 } && Settings.MaxFill < 1)
            throw new ModelException("A maximum fill is for one band. With several, bar the slots to keep free on the links.");
        ProblemRules.RequireKnownNames(this);
        DisjointGroups = [.. disjointGroups ?? []];
        DemandRules.Require(this);
        Requests = requests ?? Request.AllOf(Demands, network);
    }

    public Network Network { get; }

    public ImmutableArray<Demand> Demands { get; }

    public ProblemSettings Settings { get; }

    public Equipment Equipment { get; }

    /// <summary>The slots of the flexible grid. Null unless the model is coherent.</summary>
    public SpectrumBand? Band => (Grid as FlexibleGrid)?.Band;

    internal SpectrumGrid Grid { get; }

    /// <summary>The wavelengths or slots of each fibre. Null leaves their number to the planner.</summary>
    internal int? OfferedSlots => Settings.Wavelengths ?? Grid.Slots;

    /// <summary>Each connection asked for, in the order of the demands.</summary>
    public ImmutableArray<Request> Requests { get; }

    public ImmutableArray<DisjointGroup> DisjointGroups { get; }

    /// <summary>
    /// The circuits in service, backups included. Their demands are among <see cref="Demands"/>, and at most
    /// <see cref="ProblemSettings.MayMove"/> of them move.
    /// Under <see cref="ProblemSettings.Groom"/> they are the carriers of the <see cref="LiveServices"/>.
    /// </summary>
    public ImmutableArray<Connection> Live
    {
        get;
        init
        {
            field = value.IsDefault ? [] : value;
            _liveConnections = [.. field.Select(circuit => circuit.Id)];
            if (!Settings.Groom)
                NoteLive(field.SelectMany(circuit => circuit.RequestIds));
        }
    } = [];

    /// <summary>Under <see cref="ProblemSettings.Groom"/>, the services on the <see cref="Live"/> carriers, which never move.</summary>
    public ImmutableArray<Service> LiveServices
    {
        get;
        init
        {
            field = value.IsDefault ? [] : value;
            if (!field.IsEmpty && !Settings.Groom)
                throw new ModelException("The live services are groomed, so a plan that holds them must be groomed too.");
            NoteLive(field.Select(service => service.Id));
        }
    } = [];

    /// <summary>The ids of the live circuits whose quality was already too low. No new lightpath may make them worse.</summary>
    public ImmutableArray<string> Waived { get; init => field = value.IsDefault ? [] : value; } = [];

    /// <summary>After <see cref="Releasing"/>, the ids of the circuits that were live. They have the first claim on stock.</summary>
    internal ImmutableHashSet<string> Released { get; private init; } = [];

    /// <summary>What is for sale, and not in the <see cref="Network"/>. The joint search buys it where that is cheapest.</summary>
    public ImmutableArray<Candidate> Candidates { get; init => field = CandidateRules.Require(this, value); } = [];

    /// <summary>The candidates that a plan of this problem pays for. The <see cref="Network"/> has them.</summary>
    public ImmutableArray<Candidate> Bought { get; internal init; } = [];

    /// <summary>The candidates that earlier plans bought, which are not for sale again.</summary>
    internal ImmutableArray<Candidate> Built { get; init; } = [];

    /// <summary>The problem with these candidates built and paid for, whether or not they pay off. They leave the offer.</summary>
    public Problem Buy(IEnumerable<Candidate> candidates)
    {
        ImmutableArray<Candidate> more = CandidateRules.Require(this, [.. candidates]);
        if (more.IsEmpty)
            return this;
        Plant plant = new Plant(Network, Equipment).With([.. Built, .. Bought, .. more]);
        return On(plant, CandidateRules.Without(Candidates, more), [.. Bought, .. more], Built);
    }

    /// <summary>The same traffic and live circuits on a plant that has grown, with other candidates.</summary>
    internal Problem On(Plant plant, ImmutableArray<Candidate> offer, ImmutableArray<Candidate> bought, ImmutableArray<Candidate> built)
    {
        int shift = Grid.IsFlexible ? plant.SlotsBelow(new Plant(Network, Equipment)) : 0;
        ProblemSettings settings = shift == 0 ? Settings : Settings.Renumbered(Band!, shift);
        return new(plant.Network, Demands, settings, plant.Equipment, DisjointGroups, Requests)
        {
            LiveServices = LiveServices,
            Live = shift == 0 ? Live : [.. Live.Select(circuit => circuit.Renumbered(shift))],
            Waived = Waived,
            Candidates = offer,
            Bought = bought,
            Built = built,
        };
    }

    /// <summary>With this offer, less what earlier plans have built. The network must have that.</summary>
    internal Problem Offering(IEnumerable<Candidate> offer, ImmutableArray<Candidate> built) =>
        On(new Plant(Network, Equipment), CandidateRules.Without(offer, built), Bought, built);

    /// <summary>If the settings turn grooming on, each live circuit becomes a carrier with its requests as services.</summary>
    public Problem With(ProblemSettings settings)
    {
        bool startsGrooming = settings is { Groom: true } && !Settings.Groom && !Live.IsEmpty;
        var (live, services, waived) = startsGrooming ? LiveAsCarriers.Of(this) : (Live, LiveServices, Waived);
        return new(Network, Demands, settings, Equipment, DisjointGroups, Requests)
        {
            LiveServices = services,
            Live = live,
            Waived = waived,
            Candidates = Candidates,
            Bought = Bought,
            Built = Built,
        };
    }

    /// <summary>The same plant, live circuits and candidates, with other demands. They must include the live ones.</summary>
    internal Problem With(IEnumerable<Demand> demands, IEnumerable<DisjointGroup> groups) =>
        new(Network, demands, Settings, Equipment, groups)
        {
            LiveServices = LiveServices,
            Live = Live,
            Waived = Waived,
            Candidates = Candidates,
            Bought = Bought,
            Built = Built,
        };

    /// <summary>An ungroomed problem with fewer live circuits. The others are to be planned again, and their sites stay open.</summary>
    /// <param name="freed">What the others held, which is added to the stock.</param>
    internal Problem Releasing(ImmutableArray<Connection> staying, ImmutableArray<StockItem> freed)
    {
        ProblemSettings settings = Settings with
        {
            Stock = [.. Settings.Stock, .. freed],
            OpenSites = [.. Settings.OpenSites, .. Live.SelectMany(circuit => circuit.RegeneratorNodes)],
        };
        return new(Network, Demands, settings, Equipment, DisjointGroups, Requests)
        {
            Live = staying,
            Bought = Bought,
            Built = Built,
            Released = [.. _liveConnections.Except(staying.Select(circuit => circuit.Id))],
            Waived = [.. Waived.Intersect(staying.Select(circuit => circuit.Id))],
        };
    }

    /// <summary>The protection that a new request of the demand needs. A live circuit keeps what it has.</summary>
    public Protection ProtectionOf(Demand demand)
    {
        ArgumentNullException.ThrowIfNull(demand);
        return demand.Protection ?? Settings.Protection;
    }

    /// <summary>Whether one of the <see cref="Live"/> circuits already serves the request.</summary>
    public bool IsLive(string requestId) => _liveRequests.Contains(requestId);

    /// <summary>Whether one of a plan's connections is live. In a groomed plan it is a carrier, whose id is no request's.</summary>
    internal bool IsLiveConnection(string id) => _liveConnections.Contains(id);

    /// <summary>The live circuits and services alone, as an unscored plan.</summary>
    internal Plan LivePlan() => new(this, Live, []) { Services = LiveServices };

    /// <summary>The most regenerators that a node may hold; <see cref="int.MaxValue"/> if there is no limit.</summary>
    public int RegeneratorLimit(int node)
    {
        Node site = Network.Nodes[node];
        if (site.Type == NodeType.Ila || !site.CanRegenerate)
            return 0;
        return Settings.RegeneratorPools?.GetValueOrDefault(site.Name) ?? int.MaxValue;
    }

    /// <summary>Whether a hub may stand at a node.</summary>
    internal bool MayGroomAt(int node) => Network.Nodes[node] is { Type: NodeType.Roadm, CanGroom: true, HubGbps: not 0 };

    /// <summary>The price of opening a node for regeneration, grooming or both.</summary>
    internal double SitePriceAt(int node) => Network.Nodes[node].SitePrice ?? Equipment.Prices.Site;

    private void NoteLive(IEnumerable<string> ids)
    {
        _liveRequests.UnionWith(ids);
        if (_liveRequests.Count > 0 && _liveRequests.Except(Requests.Select(request => request.Id)).FirstOrDefault() is { } unknown)
            throw new ModelException($"Live circuit '{unknown}' is not among the demands.");
    }
}
