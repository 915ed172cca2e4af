namespace FlowShop.Moves;

/// <summary>
/// The host's side of <see cref="SearchThread.Pieces"/>. The host's <see cref="Parts"/> implement it.
/// </summary>
internal interface IPieceHost
{
    SearchPieces CreatePieces(SearchThread thread);
}
