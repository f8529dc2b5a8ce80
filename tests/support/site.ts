import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

/** The site is served under a sub-path, as it is on many static hosts. */
const SUB_PATH = "/some/course/";

export interface Site {
  url: string;
  /** The path and query of every request so far. */
  requests: string[];
  close(): Promise<void>;
}

/** Serves a folder on a free port of the loopback interface. The editor waits for `gate`. */
export async function serve(folder: string, gate?: Promise<void>): Promise<Site> {
  const files = sirv(folder, { dev: true });
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    const path = request.url ?? "";
    requests.push(path);
    if (!path.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = path.slice(SUB_PATH.length - 1);
    if (path.includes("split_editor")) await gate;
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    requests,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
