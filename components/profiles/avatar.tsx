import type { ReactNode } from "react";
import { profilePicturePath } from "@/lib/pictures/paths";
import type { PublicProfile } from "@/lib/profiles/public-profile";

export function Avatar({ profile, size = 24 }: { profile: PublicProfile; size?: number }): ReactNode {
  return (
    <img
      src={profilePicturePath(profile, "face", 64)}
      alt=""
      width={size}
      height={size}
      loading="lazy"
      className="shrink-0 rounded pixelated"
    />
  );
}
