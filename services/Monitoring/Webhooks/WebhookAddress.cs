using System.Net;
using System.Net.Sockets;
using Scoreline.Contracts;

namespace Scoreline.Monitoring.Webhooks;

/// <summary>Where a webhook may point. Private networks are allowed, since that is where a bank's receivers are.</summary>
internal static class WebhookAddress
{
    private const int MaxLength = 2000;

    // Link-local ranges, then the cloud metadata services that sit outside them, then addresses that name no one host.
    private static readonly IPNetwork[] Refused = Array.ConvertAll(
        ["169.254.0.0/16", "fe80::/10", "fd00:ec2::254/128", "100.100.100.200/32", "0.0.0.0/8", "224.0.0.0/3", "::/128", "ff00::/8"],
        (string range) => IPNetwork.Parse(range));

    // IPv6 forms that carry an IPv4 address in their last four bytes: mapped, NAT64 and compatible.
    private static readonly IPNetwork[] Wrappers = [IPNetwork.Parse("64:ff9b::/96"), IPNetwork.Parse("::/96")];

    public static bool IsAllowed(IPAddress address)
    {
        var bare = new IPAddress(address.GetAddressBytes());
        var wrapped = bare.AddressFamily == AddressFamily.InterNetworkV6 && !bare.Equals(IPAddress.IPv6Loopback)
            && (bare.IsIPv4MappedToIPv6 || Wrappers.Any(range => range.Contains(bare)));
        var inner = wrapped ? new IPAddress(bare.GetAddressBytes()[12..]) : bare;
        return !Refused.Any(range => range.Contains(inner));
    }

    /// <summary>Checks what can be seen without a look-up. A host name is checked again each time that it is resolved.</summary>
    /// <exception cref="InputException">The address may not be used.</exception>
    public static Uri Parse(string url)
    {
        if (url.Length > MaxLength || !Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw new InputException("'url' must be an http or https address, without a user name.");
        }

        return IPAddress.TryParse(uri.IdnHost, out var address) && !IsAllowed(address)
            ? throw new InputException("'url' may not be a link-local, metadata, multicast or unspecified address.")
            : uri;
    }
}
