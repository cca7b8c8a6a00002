namespace ServerlessPond.Monitoring;

/// <summary>
/// Every number that decides whether someone is woken, and when. What a farm sets for itself, such as its limits, is
/// in its settings. <c>docs/alerts.md</c> gives the same numbers to the farmer, so change both together.
/// </summary>
internal static class AlertPolicy
{
    // Limits

    /// <summary>
    /// A second reading past a limit confirms the first if it comes within this time, or is the next.
    /// </summary>
    public static readonly TimeSpan ConfirmWithin = TimeSpan.FromHours(1);

    /// <summary>
    /// Readings closer together than this are one measurement sent twice, and do not confirm each other.
    /// </summary>
    public static readonly TimeSpan SeparateReadingsFrom = TimeSpan.FromSeconds(45);

    /// <summary>Three lows confirm a breach whatever lies between, within an hour or this many intervals.</summary>
    public const double SeveralLowsWithinIntervals = 4.4;

    /// <summary>A single reading past a limit waits no longer than this for the next one.</summary>
    public static readonly TimeSpan LongestWaitForConfirmation = TimeSpan.FromMinutes(35);

    /// <summary>Water is clearly safe when it is this far inside a limit.</summary>
    public const double SafeMarginMgPerLitre = 0.5;
    public const double SafeMarginPh = 0.1;
    public const double SafeMarginCelsius = 0.5;

    /// <summary>
    /// After this long in clearly safe water, people will have stood down. A new low is then a relapse.
    /// </summary>
    public static readonly TimeSpan TimeToEase = TimeSpan.FromMinutes(10);

    /// <summary>An alert ends after this long in clearly safe water.</summary>
    public static readonly TimeSpan TimeToClear = TimeSpan.FromMinutes(45);

    /// <summary>A probe's reading that is older than this wakes nobody.</summary>
    public static readonly TimeSpan ProbeReadingFreshFor = TimeSpan.FromHours(1);

    /// <summary>A person may enter a reading some hours after taking it.</summary>
    public static readonly TimeSpan HandReadingFreshFor = TimeSpan.FromHours(6);

    /// <summary>
    /// On pH and temperature, a quiet source keeps its say until a sound one has readings this much newer.
    /// </summary>
    public static readonly TimeSpan QuietSourceOutrankedAfter = TimeSpan.FromHours(2);

    /// <summary>
    /// Two sources agree on oxygen if they differ by no more than this, within this time of each other.
    /// </summary>
    public const double AgreeWithinMgPerLitre = 1.5;
    public static readonly TimeSpan ComparableWithin = TimeSpan.FromHours(1);

    // The pond's habit

    /// <summary>A pond's habit is its oxygen at the same hour on the last days. It needs a few of them.</summary>
    public const int HabitDays = 10;
    public const int DaysForAHabit = 3;

    /// <summary>
    /// A low is usual if on that many days oxygen was about as low, within this time of the same hour.
    /// </summary>
    public static readonly TimeSpan UsualLowWithin = TimeSpan.FromHours(2);

    // Falling fast. Paces are in mg/L an hour.

    /// <summary>A fall is measured over at least this long. By day, when clouds pass, it must last longer.</summary>
    public static readonly TimeSpan FallLastsByNight = TimeSpan.FromMinutes(38);
    public static readonly TimeSpan FallLastsByDay = TimeSpan.FromMinutes(68);

    public const double FastFallFrom = 1.2;

    /// <summary>
    /// A fall must also be this much faster than the steepest that the pond usually has around that hour.
    /// </summary>
    public const double FasterThanUsualBy = 0.45;

    /// <summary>A fall that is this much faster than usual is not the low that the evening message foretold.</summary>
    public const double NotForetoldIfFasterBy = 1;

    /// <summary>
    /// Where a fast fall is the habit, it counts only once oxygen is under what is usual this much later.
    /// </summary>
    public static readonly TimeSpan UsualFallMayComeEarlyBy = TimeSpan.FromHours(2);

    /// <summary>It warns only when the critical limit is this near at its pace.</summary>
    public static readonly TimeSpan FallWarnsWithin = TimeSpan.FromMinutes(84);

    /// <summary>A drop of which one step makes more than this share is a probe's jolt, and no fall.</summary>
    public const double LargestShareOfOneStep = 0.65;

    /// <summary>A step may rise by this much, in mg/L, without breaking a fall.</summary>
    public const double StepNoiseMgPerLitre = 0.1;

    public const double FallEndsUnder = 0.5;

    // Far under this hour's usual

    /// <summary>
    /// Oxygen is far under its usual when it is at most this share of it, and at least this much less.
    /// </summary>
    public const double FarUnderShare = 0.58;
    public const double FarUnderByMgPerLitre = 3;
    public const double FarUnderEndsOverShare = 0.75;

    /// <summary>The hours in which that counts. A dull morning can still turn into a bright day.</summary>
    public static readonly TimeOnly FarUnderFrom = new(14, 0);
    public static readonly TimeOnly FarUnderUntil = new(6, 0);

    // Silence

    /// <summary>A probe's interval between readings, until its own is known.</summary>
    public static readonly TimeSpan AssumedInterval = TimeSpan.FromMinutes(15);
    public static readonly TimeSpan LongestInterval = TimeSpan.FromHours(3);

    /// <summary>A reading is overdue after this many intervals, and the grace.</summary>
    public const double OverdueAfterIntervals = 1.5;
    public static readonly TimeSpan OverdueGrace = TimeSpan.FromMinutes(1);

    /// <summary>A probe is silent after this many intervals, or after the farm's own time if that is longer.</summary>
    public const double SilentAfterIntervals = 2.5;

    /// <summary>
    /// However slow its pace has become, a probe is silent after this, or once its next reading is this late.
    /// </summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(170);
    public static readonly TimeSpan SlowProbeGrace = TimeSpan.FromMinutes(30);

    /// <summary>A probe that has reported once has no known pace, and is given this long.</summary>
    public static readonly TimeSpan WaitForSecondReading = TimeSpan.FromMinutes(90);

    /// <summary>
    /// Gaps are usual for a link that has had this many lately. They are waited out for no longer than this.
    /// </summary>
    public const int GapsForAHabit = 2;
    public static readonly TimeSpan GapRememberedFor = TimeSpan.FromDays(14);
    public static readonly TimeSpan LongestUsualGap = TimeSpan.FromHours(2);

    /// <summary>During such a wait, oxygen is taken to fall at least this fast, in mg/L an hour.</summary>
    public const double AssumedFallInAGap = 0.5;

    /// <summary>A pond whose probes send anything but oxygen is called not watched after this long.</summary>
    public static readonly TimeSpan NoOxygenAfter = TimeSpan.FromMinutes(45);

    /// <summary>The service was down if no sweep began for this long.</summary>
    public static readonly TimeSpan DownAfter = TimeSpan.FromMinutes(21);

    /// <summary>
    /// A sensor other than oxygen is taken to be removed when its source reports without it for this long.
    /// </summary>
    public static readonly TimeSpan ProbeSensorForgottenAfter = TimeSpan.FromHours(3);
    public static readonly TimeSpan HandSensorForgottenAfter = TimeSpan.FromHours(36);

    // Stuck and faulty probes

    public static readonly TimeSpan OxygenStuckAfter = TimeSpan.FromHours(3);
    public static readonly TimeSpan OtherSensorStuckAfter = TimeSpan.FromHours(24);

    /// <summary>
    /// Aerated water can hold one value on a coarse probe, so a flat line warns before it wakes anyone.
    /// </summary>
    public static readonly TimeSpan StuckOxygenUnwatchedAfter = TimeSpan.FromHours(6);

    /// <summary>Water with no oxygen really does read this little for hours, in mg/L.</summary>
    public const double NoOxygenMgPerLitre = 0.2;

    /// <summary>After a value that can only be percent, one of at least this is taken for percent too.</summary>
    public const double StillPercentFrom = 20;

    /// <summary>This is about four times saturation, so it is taken for percent though it is within range.</summary>
    public const double LikelyPercentFrom = 30;

    /// <summary>
    /// A leap of this much within this time, to within this share of saturation, may be a probe in air.
    /// </summary>
    public const double LeapMgPerLitre = 2;
    public static readonly TimeSpan LeapWithin = TimeSpan.FromMinutes(20);
    public const double NearSaturationShare = 0.1;

    /// <summary>No aerator takes critical water to saturation within this time, in however many steps.</summary>
    public static readonly TimeSpan LeapFromCriticalWithin = TimeSpan.FromMinutes(65);

    /// <summary>
    /// With no leap, a probe is in air once it has been flat near saturation for this long, while the pond would
    /// usually have moved by this much.
    /// </summary>
    public static readonly TimeSpan FlatInAirAfter = TimeSpan.FromHours(6);
    public const double UsualSwingMgPerLitre = 1.5;

    /// <summary>Saturation in mg/L from about 32 to 18 °C, for a probe that sends no temperature.</summary>
    public const double LowestAssumedSaturation = 7.3;
    public const double HighestAssumedSaturation = 9.5;

    /// <summary>It is taken to be in air once it has stayed within this much of the leap for this long.</summary>
    public const double FlatWithinMgPerLitre = 0.25;
    public static readonly TimeSpan InAirAfter = TimeSpan.FromMinutes(28);

    /// <summary>Air warms and cools slowly, so a step of this much means that it is back in the water.</summary>
    public const double BackInWaterStepMgPerLitre = 0.6;

    public const int FaultyAfterFaultsInARow = 3;
    public static readonly TimeSpan FaultRememberedFor = TimeSpan.FromHours(1);

    public const int FaultyAfterSpikes = 5;
    public static readonly TimeSpan SpikeRememberedFor = TimeSpan.FromHours(6);

    // Clocks and late readings

    /// <summary>A time that lies further ahead than this came from a wrong clock.</summary>
    public static readonly TimeSpan ClockMayLeadBy = TimeSpan.FromMinutes(10);

    public const int ClockWrongAfterTimesInARow = 3;

    /// <summary>
    /// Messages that keep arriving late by the same amount, and by at least this, show a clock that is behind.
    /// </summary>
    public static readonly TimeSpan ClockBehindFrom = TimeSpan.FromMinutes(30);

    /// <summary>Two delays that differ by no more than this are the same.</summary>
    public static readonly TimeSpan LagJitter = TimeSpan.FromMinutes(2);

    /// <summary>Late readings are summed up once no more have come for this long.</summary>
    public static readonly TimeSpan BacklogCompleteAfter = TimeSpan.FromMinutes(4);

    /// <summary>A shorter run of late readings is mentioned only if it holds a critical low.</summary>
    public static readonly TimeSpan BacklogWorthTellingFrom = TimeSpan.FromHours(3);

    // The forecast. A chance is that of going under the critical limit tonight, from 0 to 1.

    /// <summary>From this chance the dashboard asks for an eye on the pond.</summary>
    public const double WatchFromChance = 0.1;

    public const double AtRiskFromChance = 0.3;

    /// <summary>
    /// A little over <see cref="AtRiskFromChance"/>, so that a pond just under that does not warn by chance. Much
    /// higher, and the warning comes too late to help.
    /// </summary>
    public const double EarlyWarningFromChance = 0.35;
    public const double EarlyWarningEndsUnderChance = 0.15;

    /// <summary>No early warning follows the evening message sooner than this.</summary>
    public static readonly TimeSpan EarlyWarningAfterEvening = TimeSpan.FromHours(1);

    /// <summary>
    /// A night that was already at risk is worse than was said when its low has dropped by this much.
    /// </summary>
    public const double WorseByMgPerLitre = 1.5;

    /// <summary>A smaller drop is enough if the time to aerate has also come <see cref="EarlierBy"/> forward.</summary>
    public const double WorseAndEarlierByMgPerLitre = 0.5;
    public static readonly TimeSpan EarlierBy = TimeSpan.FromHours(2);

    /// <summary>A night is unusual when its low is more than this under the pond's usual one.</summary>
    public const double UnusualByMgPerLitre = 0.7;

    /// <summary>A day is dull when it has under this share of a clear day's sunlight.</summary>
    public const double DullUnderSunshine = 0.65;

    /// <summary>
    /// The evening message tells of a dull spell if, within so many nights, an unusual one follows a dull day, and the
    /// weather takes more than so much off its low.
    /// </summary>
    public const int DullSpellNights = 3;
    public const double DullSpellLowersByMgPerLitre = 0.25;

    /// <summary>A measured low that is more than this under the forecast's low has overtaken the forecast.</summary>
    public const double OvertakenByMgPerLitre = 0.2;

    /// <summary>The advice is to aerate this long before oxygen could reach the limit on a bad night.</summary>
    public static readonly TimeSpan AerateBeforeBand = TimeSpan.FromMinutes(30);

    /// <summary>It is never later than this before the likely crossing or, with none, before the night's low.</summary>
    public static readonly TimeSpan AerateBeforeCrossing = TimeSpan.FromHours(1);
    public static readonly TimeSpan AerateBeforeMinimum = TimeSpan.FromHours(2);

    /// <summary>There is no forecast for tonight from readings that are older than this.</summary>
    public static readonly TimeSpan OldestReadingForTonight = TimeSpan.FromHours(36);

    /// <summary>In a pond with no probe, a hand reading says how the water is for this long.</summary>
    public static readonly TimeSpan HandReadingCurrentFor = TimeSpan.FromHours(3);

    // Hand oxygen that is too high to be taken without a question. Amounts are in mg/L.

    /// <summary>The bound is this many times what is usual near that hour, and the margin.</summary>
    public const double ImplausibleTimesUsual = 1.5;
    public const double ImplausibleMarginMgPerLitre = 3;

    /// <summary>Whatever is usual, since a low of 2 or more is over this when its decimal point is missed.</summary>
    public const double HighestUnquestionedOxygen = 19.9;

    /// <summary>Within this time of a low reading, water is not expected far over saturation.</summary>
    public static readonly TimeSpan LowBoundsHandOxygenFor = TimeSpan.FromHours(2);

    // Reminders and answers

    /// <summary>
    /// The pace of reminders and escalation for a warning. That of a critical alert is the farm's own.
    /// </summary>
    public static readonly TimeSpan WarningPace = TimeSpan.FromHours(2);

    /// <summary>Reminders of a critical alert slow to <see cref="SlowPace"/> after this long.</summary>
    public static readonly TimeSpan UrgentFor = TimeSpan.FromHours(3);

    /// <summary>Nothing slows an unanswered critical alert more than this: not its age, a setting or the cap.</summary>
    public static readonly TimeSpan SlowPace = TimeSpan.FromMinutes(55);

    /// <summary>An answer to critical oxygen buys this long for it to rise.</summary>
    public static readonly TimeSpan AnswerBuys = TimeSpan.FromMinutes(55);

    /// <summary>Once asked again, an answer buys this long, unless the water is deadly.</summary>
    public static readonly TimeSpan LaterAnswersBuy = TimeSpan.FromMinutes(150);

    public const double RisenByMgPerLitre = 0.3;

    /// <summary>Answered oxygen that is any closer to the critical limit is only hovering at it.</summary>
    public const double OverTheLimitByMgPerLitre = 0.1;

    /// <summary>
    /// When oxygen has not risen for this long since it was first answered, each asking goes up a tier.
    /// </summary>
    public static readonly TimeSpan NextTierAfterNoRiseFor = TimeSpan.FromMinutes(100);

    /// <summary>An answered low that is not usual rings at once if it falls by this much more.</summary>
    public const double FurtherFallMgPerLitre = 1;

    /// <summary>An answered low that is usual for its pond is asked about after this long.</summary>
    public static readonly TimeSpan UsualLowAskedAfter = TimeSpan.FromMinutes(170);

    /// <summary>If the phone is to ring anyway, lows that were answered this long ago join that message.</summary>
    public static readonly TimeSpan AnsweredLowJoinsAfter = TimeSpan.FromMinutes(25);

    /// <summary>Under this, in mg/L, a low is always named, and asked about even while it rises.</summary>
    public const double DeadlyMgPerLitre = 1;

    public static readonly TimeSpan LongestMute = TimeSpan.FromDays(30);

    // Gathering messages for one person

    /// <summary>
    /// Critical news that follows other such news is gathered. The time doubles while it goes on unanswered.
    /// </summary>
    public static readonly TimeSpan GatherCriticalFor = TimeSpan.FromMinutes(1);
    public static readonly TimeSpan LongestCriticalGathering = TimeSpan.FromMinutes(4);

    public static readonly TimeSpan GatherWarningsFor = TimeSpan.FromMinutes(10);
    public static readonly TimeSpan GatherRecoveriesFor = TimeSpan.FromMinutes(90);

    /// <summary>Someone who has just answered is left in peace by warnings for this long.</summary>
    public static readonly TimeSpan PeaceAfterAnswer = TimeSpan.FromHours(1);

    /// <summary>A fast fall cannot wait as long. The critical alert that may follow it never waits.</summary>
    public static readonly TimeSpan PeaceFromFallsAfterAnswer = TimeSpan.FromMinutes(45);

    /// <summary>Between these local times good news wakes nobody. The morning summary brings it.</summary>
    public static readonly TimeOnly Bedtime = new(22, 0);
    public static readonly TimeOnly MorningSummary = new(7, 0);

    /// <summary>
    /// A reply that is no answer is itself replied to at most this often, so that two machines cannot chat.
    /// </summary>
    public static readonly TimeSpan HelpAtMostEvery = TimeSpan.FromMinutes(10);

    // Sending

    /// <summary>
    /// An address that a provider refused is not tried for this long, unless nobody else can be reached.
    /// </summary>
    public static readonly TimeSpan RefusalStandsFor = TimeSpan.FromHours(18);

    /// <summary>
    /// An address counts as not working for this long after a failed attempt, or a report of no delivery.
    /// </summary>
    public static readonly TimeSpan FailureStandsFor = TimeSpan.FromMinutes(15);
    public static readonly TimeSpan NonDeliveryStandsFor = TimeSpan.FromHours(2);

    /// <summary>The pause after a failed attempt doubles from the first to the longest.</summary>
    public static readonly TimeSpan FirstRetryPause = TimeSpan.FromSeconds(30);
    public static readonly TimeSpan LongestRetryPause = TimeSpan.FromMinutes(5);

    /// <summary>The owners hear that a provider is down after this many attempts.</summary>
    public const int AttemptsBeforeComplaint = 4;

    /// <summary>After this many failed attempts to wake someone, the next tier does not wait for them.</summary>
    public const int AttemptsBeforeNextTier = 2;

    /// <summary>A message that could not go within its time is no longer sent.</summary>
    public static readonly TimeSpan EveningMessageLasts = TimeSpan.FromHours(6);
    public static readonly TimeSpan MorningMessageLasts = TimeSpan.FromHours(5);
    public static readonly TimeSpan RecoveryMessageLasts = TimeSpan.FromHours(12);
    public static readonly TimeSpan ComplaintLasts = TimeSpan.FromDays(1);
    public static readonly TimeSpan TestMessageLasts = TimeSpan.FromMinutes(15);

    /// <summary>A message's button, and a reply to a test, count for this long.</summary>
    public static readonly TimeSpan AnswerableFor = TimeSpan.FromDays(1);

    // Ringing

    /// <summary>A test that nobody answers stops ringing after this long.</summary>
    public static readonly TimeSpan TestRingsFor = TimeSpan.FromMinutes(5);

    /// <summary>A provider that does not report answers is asked this often while a message rings.</summary>
    public static readonly TimeSpan PollForAnswerEvery = TimeSpan.FromSeconds(15);

    /// <summary>A request to stop ringing is made this often until it works, and at most so many times.</summary>
    public static readonly TimeSpan StopRetryPause = TimeSpan.FromMinutes(1);
    public const int MaxStopAttempts = 30;

    /// <summary>
    /// A text or a call waits this long for an answer by a free channel. It is a share of the time that a tier has,
    /// so that all of a person's channels are tried before the next tier is.
    /// </summary>
    public static TimeSpan FreeChannelsLeadBy(TimeSpan escalateAfter) =>
        TimeMath.Shorter(escalateAfter / 5, TimeSpan.FromMinutes(2));

    /// <summary>A call that ends with no answer is made once more, after this long.</summary>
    public static TimeSpan CallAgainAfter(TimeSpan escalateAfter) => FreeChannelsLeadBy(escalateAfter) / 2;
}
