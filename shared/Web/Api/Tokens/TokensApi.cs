using ServerlessPond.Monitoring;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>Who has access to a farm.</summary>
internal sealed class TokensApi(TokenStore tokens, InstallationSettings settings) : IRoutes
{
    public IEnumerable<Route> Routes =>
        [
            Route.Json("listTokens", "GET /api/v1/tokens", Role.Owner, ListAsync) with
            {
                Summary = "The farm's tokens, without their secrets.",
                Parameters = [Paging.Limit.Parameter, Paging.After],
            },
            Route.Json("createToken", "POST /api/v1/tokens", Role.Owner, CreateAsync) with
            {
                Summary = "Makes a token, which is shown only this once. A device's token is named by the device's id.",
                RequestBody = BodyFormat.Json<TokenRequest>(),
                Status = Status201Created,
            },
            new("revokeToken", "DELETE /api/v1/tokens/{token}", Role.Owner, RevokeAsync)
            {
                Summary = "Revokes another token at once.",
                Status = Status204NoContent,
            },
        ];

    private async Task<Page<TokenView>> ListAsync(ApiRequest request)
    {
        var limit = request.Query(Paging.Limit);
        var after = request.Query(Paging.After.Name);
        var grants = await tokens
            .ListAsync(request.Farm.Id, request.Cancellation)
            .Where(grant => Paging.IsAfter(grant.Id, after))
            .ToListAsync(request.Cancellation);
        return Paging.FirstPage(grants, limit, grant => grant.Id, TokenView.Of);
    }

    private async Task<NewTokenView> CreateAsync(ApiRequest request)
    {
        var wanted = await request.ReadJsonAsync<TokenRequest>();
        var issued = await tokens.CreateAsync(request.Farm, wanted.Role, wanted.Name, request.Cancellation);
        return NewTokenView.Of(issued, settings.PublicUrl);
    }

    private async Task RevokeAsync(ApiRequest request)
    {
        var id = request.PathValue("token");
        if (id == request.Caller.Grant.Id)
        {
            throw new ProblemException(
                Status409Conflict,
                "That is the token you are using, and the farm would be left without you. "
                    + "Make another and revoke this one with it."
            )
            {
                Code = ProblemCodes.TokenInUse,
            };
        }

        var wasRevoked = await tokens.RevokeAsync(request.Farm.Id, id, request.Cancellation);
        if (!wasRevoked)
        {
            throw new ProblemException(Status404NotFound, "This farm has no token with that id.");
        }
    }
}
