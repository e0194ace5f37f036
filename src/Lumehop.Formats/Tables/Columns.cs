namespace Lumehop.Formats.Tables;

/// <summary>Every column that a table may have.</summary>
internal static class Columns
{
    private const string SiteHeadings = "site sitename city label location id nodeid siteid sitecode nodecode code clli cllicode pop";

    public static readonly Column From = new(
        "from",
        "source src origin fromnode nodefrom sourcenode fromsite sourcesite nodea sitea aend enda anode asite node1 site1",
        fallbacks: "a start fromcity citya");

    public static readonly Column To = new(
        "to",
        "target destination dest dst tonode nodeto targetnode destinationnode tosite targetsite destinationsite "
            + "nodez nodeb sitez siteb zend bend endz endb znode bnode zsite bsite node2 site2",
        fallbacks: "z b end tocity cityz cityb");

    /// <summary>The unit of the row's length or traffic.</summary>
    public static readonly Column Unit = new("unit", "units uom");

    public static readonly Column Km = new(
        "km",
        "length distance len dist kms kilometres kilometers mi miles metres meters "
            + "fibrelength fiberlength linklength routelength spanlength fibredistance fiberdistance routedistance")
    {
        Units = Units.Length,
        Prefixes = ["fibre", "fiber", "route", "link", "span"],
    };

    public static readonly Column LinkId = new("id", "linkid", fallbacks: "linkname");

    public static readonly Column Srlg = new("srlg", "srlgs");

    public static readonly Column LossDb = new("loss_db", "loss spanloss linkloss") { Units = Units.Loss };

    public static readonly Column LossDbAz = new("loss_db_az", "lossaz") { Units = Units.Loss };

    public static readonly Column LossDbZa = new("loss_db_za", "lossza") { Units = Units.Loss };

    public static readonly Column Spans = new("spans", "spancount numberofspans") { IsNumeric = true };

    public static readonly Column Amplifier = new("amplifier", "amplifiertype amptype");

    public static readonly Column Bands = new("bands", "litbands opticalbands");

    public static readonly Column Fibre = new("fibre", "fiber fibretype fibertype");

    public static readonly Column Pair = new("pair", "fibrepair fiberpair pairid pairnumber pairno");

    public static readonly Column OneWay = new("one_way", "unidirectional directed");

    public static readonly Column Name = new("name", "node nodename", fallbacks: SiteHeadings);

    public static readonly Column Latitude = new("lat", "latitude") { Units = Units.Latitude };

    public static readonly Column Longitude = new("lon", "longitude long lng") { Units = Units.Longitude };

    public static readonly Column NodeType = new("type", "nodetype");

    public static readonly Column Count = new("count", "connections lightpaths wavelengths channels circuits quantity qty")
    {
        IsNumeric = true,
    };

    public static readonly Column Gbps = new("gbps", "gbs gbits mbps tbps rate bitrate datarate linerate bandwidth capacity")
    {
        Units = Units.Rate,
    };

    public static readonly Column Volume = new("volume", "traffic demand value demandvalue trafficvolume") { Units = Units.Rate };

    public static readonly Column DemandId = new("id", "demandid serviceid circuitid");

    public static readonly Column Protection = new("protection", "protect protected protectiontype");

    public static readonly Column Via = new("via", "through include mustpass mustuse waypoints");

    public static readonly Column Avoid = new("avoid", "exclude excluded mustavoid notvia");

    public static readonly Column MaxLatency = new("max_latency_ms", "maxlatency maximumlatency latency latencylimit maxdelay")
    {
        Units = Units.Delay,
    };

    public static readonly Column Priority = new("priority", "prio") { IsNumeric = true };

    public static readonly Column FixedMode = new("mode", "trxmode");
    public static readonly Column Year = new("year") { IsNumeric = true };

    public static readonly Column Regenerate = new("regenerate", "canregenerate regeneration regen canregen regenallowed");

    public static readonly Column SitePrice = new("site_price") { IsNumeric = true };

    public static readonly Column Groom = new("groom");

    public static readonly Column HubGbps = new("hub_gbps") { IsNumeric = true };

    public static readonly Column Barred = new(
        "barred", "barredchannels barredslots barredwavelengths blockedchannels reservedchannels excludedchannels");

    public static readonly Column CircuitId = new(
        "id", "circuitid serviceid demandid connectionid", fallbacks: "circuit service name connection circuitname");

    public static readonly Column Route = new("route", "path nodes");

    public static readonly Column RouteLinks = new("links", "linkids");

    public static readonly Column Channel = new("channel", "channels wavelength wavelengths lambda ch channelnumber");

    public static readonly Column Frequency = new("frequency", "frequencies freq centrefrequency centerfrequency centralfrequency thz")
    {
        Units = Units.Frequency,
    };

    public static readonly Column Width = new("width", "widths slotwidth channelwidth") { Units = Units.Frequency };

    public static readonly Column Mode = new("mode", "modes trxmode", fallbacks: "format");

    public static readonly Column Transceiver = new("transceiver", "transponder trxtype part");

    public static readonly Column Carriers = new("carriers");

    public static readonly Column RegeneratedAt = new("regenerators", "regenerator regens regen regeneratedat regensites regeneratorsites");

    public static readonly Column Role = new("role", "pathrole");

    public static readonly Column Backup = new("backup", "isbackup");

    public static readonly Column Node = new("node", "name nodename", fallbacks: SiteHeadings);

    public static readonly Column Regenerators = new(
        "regenerators", "regenerator regens spareregenerators", fallbacks: "spare spares count pool quantity qty")
    {
        IsNumeric = true,
    };

    public static readonly Column Transceivers = new("transceivers", "transceiver transponders ports", fallbacks: "count quantity qty")
    {
        IsNumeric = true,
    };
}
