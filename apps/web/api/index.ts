export { TieoutError, unwrap, type Schemas } from '#client';
export { useAction, type Call } from './actions.js';
export { api, queryClient, setAccessToken, setSandboxToken, signOut, useAccessToken } from './connection.js';
export { IdentityContext, useCan, useIdentity, type Permission } from './identity.js';
export { useGet, useList, type Answer, type Listing, type Loadable } from './queries.js';
export { leaveForProvider, returnFromProvider } from './single-sign-on.js';
