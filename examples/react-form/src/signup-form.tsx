import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useForm } from "react-hook-form";
import { signup, TOPICS, type Signup } from "./signup.js";

const INPUTS = [
  { name: "name", label: "Name", type: "text" },
  { name: "email", label: "Email", type: "email" },
  { name: "arrival", label: "Arrival", type: "date" },
  { name: "guests", label: "Guests (optional)", type: "number" },
  { name: "password", label: "Password", type: "password" },
  { name: "again", label: "Password again", type: "password" },
] as const;

export function SignupForm({ save }: { save: (value: Signup) => void }) {
  const { register, handleSubmit, formState } = useForm({
    resolver: standardSchemaResolver(signup),
    defaultValues: { topics: [] },
  });
  const { errors } = formState;

  return (
    <form noValidate onSubmit={handleSubmit(save)}>
      <h1>Sign up for the workshop</h1>
      {INPUTS.map(({ name, label, type }) => (
        <div key={name}>
          <label htmlFor={name}>{label}</label>
          <input
            id={name}
            type={type}
            aria-invalid={name in errors}
            aria-describedby={`${name}-issue`}
            {...register(name)}
          />
          <p id={`${name}-issue`} role="alert">
            {errors[name]?.message}
          </p>
        </div>
      ))}
      <fieldset aria-describedby="topics-issue">
        <legend>Topics</legend>
        {TOPICS.map((topic) => (
          <label key={topic}>
            <input type="checkbox" value={topic} {...register("topics")} /> {topic}
          </label>
        ))}
        <p id="topics-issue" role="alert">
          {errors.topics?.message}
        </p>
      </fieldset>
      <button disabled={formState.isSubmitting}>Sign up</button>
    </form>
  );
}
