namespace ServerlessPond.Web.Tests.Browser;

public sealed class VendoredLibraryTests
{
    [SkippableTheory]
    [InlineData("uplot/dist/uPlot.iife.min.js", "uPlot.iife.min.js")]
    [InlineData("uplot/dist/uPlot.min.css", "uPlot.min.css")]
    [InlineData("uplot/LICENSE", "uPlot.LICENSE.txt")]
    [InlineData("uqr/dist/index.mjs", "uqr.js")]
    [InlineData("uqr/LICENSE", "uqr.LICENSE.txt")]
    public void A_served_library_is_the_locked_release(string released, string served)
    {
        var source = Repository.PathOf($"tests/node_modules/{released}");
        Tools.Require(File.Exists(source), "Run `npm ci --prefix tests`.");

        Assert.Equal(
            File.ReadAllText(source).ReplaceLineEndings(),
            File.ReadAllText(Repository.PathOf($"shared/Web/Dashboard/assets/vendor/{served}")).ReplaceLineEndings()
        );
    }
}
