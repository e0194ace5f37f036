class WbRefusal extends Error {
  constructor(
    readonly status: number,
    readonly errors: WbError[],
  ) {
    super(errors[0]?.cause);
  }

  static errorsOf(fault: unknown): WbError[] {
    return fault instanceof WbRefusal ? fault.errors : [{ file: "", line: null, cause: String(fault), cure: "" }];
  }
}

/** The page's only way to the server. */
class WbApi {
  private token = new URLSearchParams(location.search).get("token") ?? "";

  static path(id: string, ...parts: string[]): string {
    return ["scenarios", id, ...parts].map(encodeURIComponent).join("/");
  }

  async get<T>(path: string): Promise<T> {
    return (await this.send("GET", path)).json();
  }

  async post<T>(path: string, body: unknown = {}): Promise<T> {
    return (await this.send("POST", path, body)).json();
  }

  async download(path: string, name: string): Promise<void> {
    const href = URL.createObjectURL(await (await this.send("GET", path)).blob());
    html("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** A Blob is sent as it is, and any other body as JSON. */
  async send(method: string, path: string, body?: unknown, revision?: string): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof Blob);
    const headers = new Headers({ Authorization: `Bearer ${this.token}` });
    if (isJson) headers.set("Content-Type", "application/json");
    if (revision) headers.set("If-Match", `"${revision}"`);
    const request = { method, headers, body: isJson ? JSON.stringify(body) : (body as Blob | undefined) };
    const response = await fetch(`/api/${path}`, request).catch(() => {
      const cure = "If it has ended, run 'lumehop serve' again and open the address that it prints.";
      throw new WbRefusal(0, [{ file: "", line: null, cause: "The workbench does not answer.", cure }]);
    });
    if (response.ok) return response;
    const faults = await response.json().catch(() => ({ errors: [{ file: "", line: null, cause: response.statusText, cure: "" }] }));
    throw new WbRefusal(response.status, faults.errors);
  }
}
