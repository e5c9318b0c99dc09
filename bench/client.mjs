/** GETs a path, or POSTs to it if there is a body. Any refusal ends the benchmark. */
export function clientOf(url, token) {
  return async (path, body) => {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(url + path, {
      method: body === undefined ? 'GET' : 'POST',
      body: isJson ? JSON.stringify(body) : body,
      headers: { authorization: `Bearer ${token}`, ...(isJson && { 'content-type': 'application/json' }) },
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.headers.has('content-disposition') ? response.text() : response.json();
  };
}
