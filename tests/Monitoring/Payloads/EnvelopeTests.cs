using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ServerlessPond.Monitoring.Payloads;

namespace ServerlessPond.Monitoring.Tests.Payloads;

public class EnvelopeTests
{
    private static readonly JsonSerializerOptions ShortEscapes = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    [Theory]
    [MemberData(nameof(Specimen.Names), MemberType = typeof(Specimen))]
    public void An_envelope_gives_the_values_of_its_payload_its_time_and_its_device(string name)
    {
        var specimen = Specimen.All[name];

        var content = Payload.Read(specimen.Body, specimen.Settings);
        var opened = PayloadReader.Open(Encoding.UTF8.GetBytes(specimen.Body), topic: null, Payload.Arrived);

        Assert.Equal(specimen.Readings, content.Describe());
        Assert.Null(content.Problem);
        Assert.All(opened.Rows, row => Assert.Equal(specimen.Sender, row.Sender.Label));
    }

    [Theory]
    [InlineData("""{"end_device_ids":{"device_id":"a"},"join_accept":{}}""")]
    [InlineData("""{"end_device_ids":{"device_id":"a"},"uplink_message":{"f_cnt":3}}""")]
    [InlineData("""{"deviceInfo":{"devEui":"00"},"margin":9,"batteryLevel":80}""")]
    [InlineData("""{"deviceInfo":{"devEui":"00"},"integrationName":"cloud","object":{"temperature":30}}""")]
    [InlineData("""{"deviceInfo":{"devEui":"00"},"data":"AQ==","object":{"modbus_chn_2_alarm":"read error"}}""")]
    [InlineData("""{"deviceInfo":{"devEui":"00"},"data":"AQ==","object":{"FIRMWARE_VERSION":"1.2","BAT":3.3}}""")]
    [InlineData("""{"best_id":"a","file":"_health.qo","temp":38,"body":{"temp":38}}""")]
    [InlineData("""{"coreid":"a","event":"spark/status","data":"online"}""")]
    [InlineData("""{"Time":"2026-03-14T11:30:00","UptimeSec":60,"Heap":25,"Wifi":{"RSSI":70}}""")]
    [InlineData("""{"battery":3.7,"rssi":-70}""")]
    public void A_routine_message_has_no_reading_and_no_problem(string body)
    {
        var content = Payload.Read(body);

        Assert.True(content.IsRoutine);
        Assert.Equal("", content.Describe());
        Assert.Null(content.Problem);
    }

    [Theory]
    [InlineData("""{"do":null,"o2":20.9,"temp":27}""", "temp=27")]
    [InlineData("""{"o2":20.9,"co2":410,"ph":8}""", "ph=8")]
    [InlineData("""{"Time":"2026-03-14T11:30:00","O2":{"O2":20.9},"pH":{"pH":8},"TempUnit":"C"}""", "06:00 ph=8")]
    [InlineData("""{"StatusSNS":{"Time":"2026-03-14T11:30:00","DO":{"DO":1.5},"TempUnit":"C"}}""", "06:00 do=1.5")]
    [InlineData("""[{"bn":"b/water/","n":"do","v":2},{"bn":"b/setpoint/","n":"do","v":6}]""", "do=2")]
    [InlineData("""[{"n":"b/air/temp","v":38},{"n":"b/ph","v":8}]""", "ph=8")]
    [InlineData("""{"do":6.1,"unit":"north shed"}""", "do=6.1")]
    public void Only_the_waters_own_values_are_read(string body, string readings) =>
        Assert.Equal(readings, Payload.Read(body).Describe());

    [Theory]
    [InlineData("""{"do":7,"date":"2026-03-14T01:00:00Z"}""", "01:00 do=7")]
    [InlineData("""{"do":7,"last_updated":"2026-03-14T01:00:00Z"}""", "01:00 do=7")]
    [InlineData("""{"do":7,"date":"2026-03-14","time":"06:30:00"}""", "01:00 do=7")]
    [InlineData("do=7&created_at=2026-03-14T01:00:00&timezone=UTC", "01:00 do=7")]
    [InlineData("""{"do":7,"date":"2026-03-14"}""", "do=7")]
    public void An_old_reading_keeps_its_time_however_that_is_spread_over_fields(string body, string readings) =>
        Assert.Equal(readings, Payload.Read(body).Describe());

    [Fact]
    public void A_message_that_lacks_a_mapped_field_is_told_which()
    {
        var content = Payload.Read("""{"do":7}""", """ "fields":{"do":{"from":"oxygen1"}} """);

        Assert.Contains("expects oxygen1", content.Problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unit")]
    [InlineData("do_unit")]
    public void A_unit_beside_oxygen_can_make_it_percent(string key)
    {
        var content = Payload.Read($$"""{"do":18,"{{key}}":"%"}""");

        Assert.True(Assert.Single(content.Readings) is { Percent: 18, Values.Oxygen: null });
        Assert.Empty(content.Ignored);
    }

    [Fact]
    public void A_SenseCAP_status_is_routine_though_it_repeats_its_bytes()
    {
        const string Decoded = """{"err":0,"payload":"010203","valid":true,"messages":[[{"Battery(%)":90}]]}""";

        Assert.True(Payload.Read(Specimen.ThingsStack(Decoded)).IsRoutine);
    }

    [Theory]
    [InlineData("""{"err":-1,"valid":false,"messages":[]}""", "what it has: err, valid")]
    [InlineData("""{"DATALOG":"[6.1,27,2026-03-14 05:00:00],"}""", "what it has: DATALOG")]
    [InlineData("""{"Payver":1,"Node_type":"RS485-LN"}""", "what it has: Payver, Node_type")]
    [InlineData("null", "Its bytes are not decoded")]
    public void An_uplink_that_may_hold_readings_which_cannot_be_read_is_a_problem(string decoded, string problem) =>
        Assert.Contains(problem, Payload.Read(Specimen.ThingsStack(decoded)).Problem, StringComparison.Ordinal);

    [Theory]
    [InlineData("do=6.1&temp=27%2E5&time=2026-03-14T11:30:00+05:30", "06:00 do=6.1 temp=27.5")]
    [InlineData("event=pond&coreid=e0&data=%7B%22do%22%3A6.1%7D&published_at=2026-03-14T06%3A00%3A00Z", "06:00 do=6.1")]
    [InlineData("--edge\r\nContent-Type: text/plain\r\n\r\n{\"do\":6.1}\r\n--edge--\r\n", "do=6.1")]
    [InlineData("""{"do":"unavailable","ph":"unknown","temp":27,"note":"nan: \ud800"}""", "temp=27")]
    [InlineData("""{"do":6.1,"imei":"86","data":{"do":1}}""", "do=6.1")]
    [InlineData("""[{"n":"do","v":6.1,"t":-300},{"n":"ph","bv":7,"v":0.3}]""", "06:00 do=6.1 | ph=7.3")]
    public void Forms_uploads_and_untidy_bodies_are_read(string body, string readings)
    {
        var content = Payload.Read(body);

        Assert.Equal(readings, content.Describe());
        Assert.Null(content.Problem);
    }

    [Theory]
    [InlineData("latin1")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_body_in_another_encoding_keeps_its_units(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] body = [.. encoding.Preamble, .. encoding.GetBytes("""{"Temperature (°F)":77}""")];

        Assert.Equal("temp=25", Payload.Read(body).Describe());
    }

    [Theory]
    [InlineData("node/sensor/dissolved_oxygen/state", "6.15", "do=6.15")]
    [InlineData("ponds/east/water_temperature", "24,5", "temp=24.5")]
    [InlineData("node/sensor/ph/state", "nan", "")]
    [InlineData("node/sensor/wifi_signal/state", "-61", "")]
    [InlineData("node/sensor/air_temperature/state", "33", "")]
    [InlineData("node/status", "online", "")]
    public void A_value_alone_is_named_by_its_topic(string topic, string body, string readings)
    {
        var content = Payload.Read(body, topic: topic);

        Assert.Equal(readings, content.Describe());
        Assert.Null(content.Problem);
    }

    [Fact]
    public void A_value_alone_under_an_unknown_name_is_a_problem_until_the_owner_has_chosen()
    {
        const string Chosen = """ "fields":{"do":{"from":"adc_1"}} """;

        Assert.Contains("adc_1", Payload.Read("6.1", topic: "n/sensor/adc_1/state").Problem, StringComparison.Ordinal);
        Assert.Equal("do=6.1", Payload.Read("6.1", Chosen, "n/sensor/adc_1/state").Describe());
        Assert.Null(Payload.Read("3", Chosen, "n/sensor/adc_2/state").Problem);
    }

    [Theory]
    [InlineData("""{"head":{"fields":[{"name":"DO"},{"name":"pH"}]},"data":[{"vals":[7.5]}]}""", "1 values for 2")]
    [InlineData("""[{"bt":"noon","n":"do","v":6}]""", "'bt' is not a number")]
    [InlineData("""[{"n":"do","v":6,"scale_":10}]""", "must be understood")]
    [InlineData("""{"deviceInfo":{"devEui":"00"},"data":"not base64!"}""", "not in Base64")]
    [InlineData("""{"modbusRegisters":"0G"}""", "not in hexadecimal")]
    public void A_damaged_envelope_gives_no_reading_and_names_the_damage(string body, string problem)
    {
        var content = Payload.Read(body);

        Assert.Empty(content.Readings);
        Assert.Contains(problem, content.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void The_depth_of_JSON_inside_strings_counts_with_the_depth_around_it()
    {
        var nested = """{"do":6}""";
        for (var level = 1; level < PayloadReader.MaxDepth; level++)
        {
            nested = JsonSerializer.Serialize(new { data = nested });
        }

        Assert.Equal("do=6", Payload.Read(nested).Describe());
        Assert.Equal(
            "It is nested more than 8 deep.",
            Payload.Read(JsonSerializer.Serialize(new { data = nested })).Problem
        );
        Assert.Equal("It is nested more than 8 deep.", Payload.Read(Particle(nested)).Problem);
    }

    [Fact]
    public void The_limit_on_readings_holds_in_every_envelope_that_has_a_list()
    {
        string[] bodies =
        [
            Particle($"[{Many(_ => """{"do":6}""")}]"),
            Specimen.ThingsStack($$"""{"history":[{{Many(i => $$"""{"ts":{{i}},"do":6}""")}}]}"""),
            $$"""{"head":{"fields":[{"name":"DO"}]},"data":[{{Many(_ => """{"vals":[6]}""")}}]}""",
            $$"""{"polls":[{{Many(_ => """{"server_id":1,"data":6}""")}}]}""",
            $"[{Many(i => $$"""{"n":"do","v":6,"t":-{{i}}}""")}]",
        ];

        Assert.All(bodies, body =>
            Assert.Equal("It holds 5001 readings; the limit is 5000.", Payload.Read(body).Problem)
        );
    }

    [Fact]
    public void The_limit_on_fields_holds_in_every_envelope_that_names_them()
    {
        string[] bodies =
        [
            $"{{{Many(i => $"\"k{i}\":1")}}}",
            Many(i => $"k{i}=1").Replace(',', '&'),
            Particle(Many(_ => "1")),
            $$"""{"params":{"r_data":[{{Many(_ => """{"name":"a","value":1}""")}}]} }""",
            $$"""{"head":{"fields":[{{Many(_ => "{}")}}]} }""",
            $"[{Many(_ => """{"n":"a","v":1}""")}]",
        ];

        Assert.All(bodies, body => Assert.Equal("A reading has more than 1000 fields.", Payload.Read(body).Problem));
    }

    /// <summary>The usual escapes of a quote are so long that a large message would pass the limit on size.</summary>
    private static string Particle(string data) => JsonSerializer.Serialize(new { coreid = "e0", data }, ShortEscapes);

    private static string Many(Func<int, string> item) =>
        string.Join(',', Enumerable.Range(1, PayloadReader.MaxReadings + 1).Select(item));
}
