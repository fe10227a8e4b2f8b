import { useState } from "react";
import { createRoot } from "react-dom/client";
import { SignupForm } from "./signup-form.js";
import type { Signup } from "./signup.js";

function App() {
  const [saved, save] = useState<Signup>();
  if (!saved) return <SignupForm save={save} />;

  const day = saved.arrival.toLocaleDateString("en", { dateStyle: "full", timeZone: "UTC" });
  const topics = new Intl.ListFormat("en").format(saved.topics);
  return (
    <section role="status">
      <h1>Welcome, {saved.name}</h1>
      <p>
        We expect a party of {1 + (saved.guests ?? 0)} on {day}, for {topics}.
      </p>
    </section>
  );
}

createRoot(document.querySelector("main")!).render(<App />);
