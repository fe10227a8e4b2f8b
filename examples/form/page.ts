const FIELDS = { name: "Name", email: "Email", "address.zip": "Postcode", seats: "Seats" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Both what was typed and the messages about it come from the visitor, so both are escaped. */
export function formPage(typed: URLSearchParams, messages: Readonly<Record<string, readonly string[]>>): string {
  const rows = Object.entries(FIELDS).map(([name, label]) => {
    const notes = (messages[name] ?? []).map((message) => `<strong role="alert">${escapeHtml(message)}</strong>`);
    return `<p><label>${label} <input name="${name}" value="${escapeHtml(typed.get(name) ?? "")}"></label> ${notes.join(" ")}</p>`;
  });
  return page(`<form method="post">\n${rows.join("\n")}\n<button>Book</button>\n</form>`);
}

export function page(body: string): string {
  return `<!doctype html>\n<meta charset="utf-8">\n<title>Booking</title>\n${body}\n`;
}
