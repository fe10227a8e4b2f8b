export interface Small {
  id: number;
  score: number;
  balance: number;
  name: string;
  bio: string;
  active: boolean;
  limits: { plan: string; seats: number; trial: boolean };
}
