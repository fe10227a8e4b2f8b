export function fail(message) {
  console.error(message);
  process.exit(2);
}

/** The names in a comma-separated option, or all of them where it is not given. */
export function chosen(settings, option, all) {
  const wanted = settings[option]?.split(",") ?? all;
  const unknown = wanted.find((name) => !all.includes(name));
  if (unknown !== undefined) fail(`There is no ${option} "${unknown}". Choose from: ${all.join(", ")}.`);
  return wanted;
}
