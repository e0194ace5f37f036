using Lumehop.Model;

namespace Lumehop.Physics.Coherent;

/// <summary>What one span holds beside its glass: lumped losses, by rising position, and Raman pumps.</summary>
internal sealed record FibreInterior(ImmutableArray<LumpedLoss> Losses, ImmutableArray<RamanPump> Pumps, double TemperatureK)
{
    private const double UsualTemperatureK = 290;

    public static FibreInterior None { get; } = new([], [], UsualTemperatureK);

    public double LossDb => Losses.IsEmpty ? 0 : Losses.Sum(loss => loss.LossDb);

    public static FibreInterior Of(FibreSection fibre) => new(
        [.. fibre.LumpedLosses.OrderBy(loss => loss.PositionKm)],
        [.. fibre.Pumps.Where(pump => pump.PowerMw > 0)],
        fibre.TemperatureK ?? UsualTemperatureK);

    /// <summary>The share of one of the equal pieces, from 1, of a split fibre. Each pump stays at the end where it enters.</summary>
    public FibreInterior Piece(int piece, int pieces, double pieceKm)
    {
        if (pieces == 1 || (Losses.IsEmpty && Pumps.IsEmpty))
            return this;
        IEnumerable<LumpedLoss> inside = Losses.Where(loss => Math.Clamp(Math.Ceiling(loss.PositionKm / pieceKm), 1, pieces) == piece);
        double startKm = (piece - 1) * pieceKm;
        return this with
        {
            Losses = [.. inside.Select(loss => loss with { PositionKm = Math.Clamp(loss.PositionKm - startKm, double.Epsilon, pieceKm) })],
            Pumps = [.. Pumps.Where(pump => piece == (pump.CoPropagating ? 1 : pieces))],
        };
    }

    /// <summary>The lengths of glass between the lumped losses, each with the loss that ends it, in nepers of power.</summary>
    public IEnumerable<(double Metres, double LossNp)> Parts(double lengthKm)
    {
        double startKm = 0;
        foreach (LumpedLoss loss in Losses)
        {
            yield return ((loss.PositionKm - startKm) * 1000, loss.LossDb * Math.Log(10) / 10);
            startKm = loss.PositionKm;
        }

        yield return ((lengthKm - startKm) * 1000, 0);
    }
}
