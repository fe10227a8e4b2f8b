/** Ten of the hundreds of values in the payload. */
export interface PullRequestEvent {
  action: string;
  number: number;
  pull_request: {
    id: number;
    title: string;
    state: "open" | "closed";
    user: { login: string };
    head: { sha: string };
  };
  repository: { full_name: string; private: boolean };
  sender: { login: string };
}
