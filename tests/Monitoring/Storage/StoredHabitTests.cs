using System.Text;
using CsCheck;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Tests.Storage;

public class StoredHabitTests
{
    [Fact]
    public void Means_come_back_as_they_were_stored()
    {
        var mean = Gen.Int[0, 6000].Select(hundredths => hundredths / 100.0).Nullable();

        mean.List[0, 250]
            .Sample(
                means => Assert.Equal(means, Read(StoredFormat.Encode(new OxygenHabit { Means = means })).Means),
                seed: "0N0XIzNsQ0O2",
                threads: 1
            );
    }

    [Fact]
    public void Means_that_are_stored_as_numbers_are_read() =>
        Assert.Equal([5.23, null, 0], Read("[5.23,null,0]").Means);

    [Theory]
    [InlineData("\"AA==\"")]
    [InlineData("\"not base64\"")]
    [InlineData("7")]
    public void Means_that_cannot_be_read_are_damage(string means) =>
        Assert.Throws<DamagedRowException>(() => Read(means));

    private static OxygenHabit Read(string means) =>
        Read(Encoding.UTF8.GetBytes($$$"""{"format":2,"value":{"means":{{{means}}}}}"""));

    private static OxygenHabit Read(byte[] row) => new StoredRow("state", row, "").Decode<OxygenHabit>();
}
