using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>
/// Finds the words that take back a yes, as in "OK, but I cannot go". People mix languages, so those of every language
/// count for everyone. A yes that is wrongly doubted only leaves the alarm on, and its writer is told so.
/// </summary>
internal static class Refusals
{
    /// <summary>
    /// A line or two for each language, also as it is typed without accents or in Latin letters. Thai has no spaces
    /// and Telugu joins its "cannot" to the verb, so those are found inside words.
    /// </summary>
    private static readonly string[] Words = Terms.Parse(
        " but | no | not | nope | cannot | cant | can t | wont | won t | dont | don t | unable | busy ",
        " pero | imposible | ocupado | ocupada | tampoco ",
        " mas | não | porém | impossível ",
        " tapi | tetapi | tidak | tak | tdk | gak | ga | gk | nggak | ngga | enggak | bukan | belum | sibuk ",
        " nhưng | nhung | không | ko | chưa | chua | bận ",
        "ไม่|แต่",
        " नहीं | नही | मत | लेकिन | मगर | nahi | nahin | nhi | lekin | magar ",
        "లేను|లేము|లేదు|కాదు|కుదరదు|వద్దు| రాను | కానీ | కాని |lenu |ledu | kadu | kaadu | kudaradu | kani | kaani "
    );

    /// <summary>These hold such a word and mean "no problem". In Portuguese, "no" is also "at the".</summary>
    private static readonly string[] Reassurances = Terms.Parse(
        " no problem | no worries | no hay problema | no te preocupes | no se preocupe ",
        " não tem problema | estou no | tô no ",
        " tidak apa | tidak masalah | gak apa | không sao | không vấn đề ",
        "ไม่มีปัญหา|ไม่เป็นไร| कोई बात नहीं | koi baat nahi |పర్వాలేదు|పరవాలేదు"
    );

    public static bool AreIn(string reply)
    {
        var text = FoldedText.Of(reply);

        // ACK means only one thing, whatever follows it.
        if (text.StartsWith(" ack"))
        {
            return false;
        }

        foreach (var reassurance in Reassurances)
        {
            text = text.Replace(reassurance, " ");
        }

        return text.ContainsAny(Words);
    }
}
