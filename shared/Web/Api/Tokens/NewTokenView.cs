using System.Text.Json.Serialization;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>The one answer that holds a token's secret.</summary>
[SchemaName("NewToken")]
internal sealed record NewTokenView(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("role")] Role Role,
    [property: JsonPropertyName("token")] string Token,
    [property: JsonPropertyName("link")] string? Link
)
{
    public static NewTokenView Of(IssuedToken issued, Uri? publicUrl)
    {
        var (token, grant) = issued;
        var link = publicUrl is null || grant.Role.IsMachine() ? null : TokenStore.SignInLink(publicUrl, token);
        return new(grant.Id, grant.Name, grant.Role, token, link);
    }
}
