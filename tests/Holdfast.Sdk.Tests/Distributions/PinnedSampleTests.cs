namespace Holdfast.Sdk.Tests;

/// <summary>A change to any of these bits changes the results of scenarios that users have already run.</summary>
public sealed class PinnedSampleTests
{
    [Theory]
    [InlineData("uniform", 4.705383466741468, 2.0989868981956183, "ecea2412c0a76db5")]
    [InlineData("triangular", 5.9922181031386295, 4.142774401422575, "74f0c09ff64e3dbc")]
    [InlineData("triangular, falling", 5.4556024822506135, 3.3585304400125846, "874d621ee3d2b27f")]
    [InlineData("triangular, rising", 8.768426558877493, 7.073786470049845, "c122a68d4895c2e9")]
    [InlineData("Gaussian", 4.31794077304532, 2.776157827855346, "7c93c8757924a6b2")]
    [InlineData("inverse Gaussian", 1.8104237807577626, 7.518457802261567, "32183dec0a2a853f")]
    [InlineData("inverse Gaussian, skewed", 0.022923178482843667, 0.006619811609316786, "de86d9bf3b393922")]
    [InlineData("inverse Gaussian, narrow", 1.8724768236538607, 2.261200579935947, "6884b056048d68da")]
    [InlineData("lognormal", 4.311471540553383, 2.5134473065301255, "16f7e0856e1b79a4")]
    [InlineData("lognormal, from moments", 5.984054452566242, 4.446467481976439, "365a7cdf962dc12a")]
    [InlineData("exponential", 5.466635342756917, 2.4311305524812923, "ace0202871cd9104")]
    [InlineData("gamma", 9.865776673935938, 13.572329875559612, "0e514b8a968ecec3")]
    [InlineData("gamma, small shape", 3.0401509263252393, 1.4543459410153823, "1070b4bf7bf5f4f1")]
    [InlineData("gamma, shape 1", 2.7248824062354187, 4.512920336395714, "694752697b3fe1d2")]
    [InlineData("gamma, large shape", 91.95772176404061, 93.70127424217301, "82292d85f590938b")]
    [InlineData("Weibull", 4.806844334317687, 2.9843730055761672, "f2ee1b23ad9e2fe2")]
    [InlineData("Pearson 5", 2.0544436831806165, 1.533359473799566, "14e7350896dce88b")]
    [InlineData("Pearson 5, small shape", 1.1224426965943488, 1.7607896628786053, "d7bfa0c7cdeb4d90")]
    [InlineData("beta", 3.5371503165150795, 6.456049603458711, "69416e6c80fb4f96")]
    [InlineData("beta, small shapes", 0.23248880636766447, 0.594040337718178, "01c56eb61a219228")]
    [InlineData("beta, mixed shapes", 0.035282392684961146, 0.018875606229784132, "515132ded82acf12")]
    [InlineData("beta, large shapes", 0.7346007054970676, 0.7756553590527965, "363af6c639f40ab8")]
    [InlineData("PERT", 3.466565308124708, 6.359821146116532, "a23da1d6a00c2a42")]
    [InlineData("PERT, falling", 1.478168527499005, 4.247627165209425, "8d1b97758d160897")]
    [InlineData("logistic", 5.144689929226676, 2.6425958119191124, "0a727762a730e34a")]
    [InlineData("log-logistic", 6.718706724186353, 4.768688249335081, "7a0f06dd335506a2")]
    [InlineData("Pareto", 5.182439145452229, 3.8256383564012584, "02d33de8f8fcad2d")]
    [InlineData("piecewise", 3.319416503483323, 2.2079112075815077, "286736bde9bb618d")]
    [InlineData("histogram", 4.6402272395505, 3.0956959396714776, "45d40b308c966e8e")]
    [InlineData("Poisson", 5, 3, "7318e4ac28178f31")]
    [InlineData("Poisson, rare", 0, 0, "301d5dbd59a7b2ad")]
    [InlineData("Poisson, largest summed", 34, 29, "0a8c0494fbd69ed9")]
    [InlineData("Poisson, smallest rejected", 35, 38, "4493c0be4bc740e4")]
    [InlineData("Poisson, large", 2033, 2064, "6dbe39eca1ec1fd1")]
    [InlineData("Bernoulli", 1, 0, "972e340e032026f7")]
    [InlineData("binomial", 7, 6, "20b6f171ffec5a4e")]
    [InlineData("binomial, large", 4514, 4498, "db57902352182cb1")]
    [InlineData("negative binomial", 16, 16, "466382c29b0c06c1")]
    [InlineData("negative binomial, fractional", 34, 2, "158644a7f069b545")]
    [InlineData("negative binomial, large", 339, 318, "2269384b854a90e4")]
    [InlineData("discrete uniform", 5, 2, "588be4b63b46820e")]
    [InlineData("hypergeometric", 6, 5, "4a3d95acdd218c71")]
    [InlineData("hypergeometric, most drawn", 25, 24, "434ec6453a676727")]
    public void Samples_and_quantiles_have_the_pinned_bits(string name, double first, double second, string digest)
    {
        var distribution = ContinuousCase.ByName.GetValueOrDefault(name)?.Distribution
            ?? CountCase.ByName[name].Distribution;
        var samples = Draws.From(distribution, 2000);
        var quantiles = Enumerable.Range(0, 101).Select(percent => distribution.Quantile(percent / 100.0));

        Assert.Equal((first, second), (samples[0], samples[1]));
        Assert.Equal(digest, Digest.Of(samples.Concat(quantiles)));
    }
}
