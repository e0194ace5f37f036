namespace Lumehop.Cli.Help;

internal static class HelpExamples
{
    private const string Workbench = "lumehop serve";
    private const string NewNetwork = "lumehop plan --network links.csv --traffic traffic.csv --out plan.json --report plan.html";

    /// <param name="command">Null for lumehop itself.</param>
    public static string[] Of(string? command) => command switch
    {
        null => [Workbench, NewNetwork, "lumehop plan --help"],
        "serve" => [Workbench, "lumehop serve links.csv nodes.csv traffic.csv"],
        "plan" =>
        [
            NewNetwork,
            "lumehop plan --existing plan.json --traffic more.csv --protect link --out next.json",
        ],
        "quote" =>
        [
            "lumehop quote plan.json --from Madrid --to Vienna --gbps 400",
            "lumehop quote plan.json --from Madrid --to Vienna --gbps 400 --option 2 --out next.json",
        ],
        "roadmap" => ["lumehop roadmap --existing plan.json --traffic forecast.csv --candidates candidates.csv --out roadmap"],
        "report" => ["lumehop report plan.json --out plan.html", "lumehop report plan.json --table sites --out sites.csv"],
        "bom" => ["lumehop bom plan.json", "lumehop bom plan.json --order --out order.xlsx"],
        "diff" => ["lumehop diff plan.json next.json --work-order order.html"],
        "qot" =>
        [
            "lumehop qot --plan plan.json --connection core-1",
            "lumehop qot --network links.csv --path Madrid,Paris,Berlin --qot coherent",
        ],
        "tradeoff" => ["lumehop tradeoff --network links.csv --traffic traffic.csv --out tradeoff"],
        "study" => ["lumehop study study.json --out results", "lumehop study study.json --out results --on slurm --time 30"],
        _ => [],
    };
}
