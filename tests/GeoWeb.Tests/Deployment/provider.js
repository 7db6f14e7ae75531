// An OpenID Connect provider on loopback, which takes any name with any password. Its arguments are its port and the client's redirect address.
import process from "node:process";
import Provider from "oidc-provider";

const [port, redirect] = process.argv.slice(2);
new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id: "geoweb", client_secret: "secret", redirect_uris: [redirect], token_endpoint_auth_method: "client_secret_post" }],
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  pkce: { required: () => true },

  // A name is an email address, and may begin with "unverified " or "other ".
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, name: "Signed in elsewhere", email: sub.split(" ").at(-1), email_verified: !sub.startsWith("unverified ") }),
  }),
}).listen(Number(port), "127.0.0.1", () => console.log("Listening"));
