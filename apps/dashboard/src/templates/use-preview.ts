import { TearbarError } from '@tearbar/client';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api } from '../api/client';
import type { Body, Preview } from '../api/types';
import { useSettled } from '../ui/time';
import type { Finding } from './code-editor';
import { locate, parse } from './source';

export interface Draft {
  template: string;
  data: string;
}

export interface DraftPreview {
  /** Of the last draft that could be drawn. */
  preview?: Preview;
  /** Whether the present draft cannot be. */
  stale: boolean;
  findings: Record<keyof Draft, Finding[]>;
  /** A failure that has no place in either text. */
  failure?: string;
}

const PARTS = ['template', 'data'] as const;

/** The picture of a draft as it is typed, and what is wrong with it. */
export function usePreview(typed: Draft, profile: string): DraftPreview {
  const draft = useSettled(typed);
  const parsed = { template: parse(draft.template), data: parse(draft.data) };
  const readable = !parsed.template.mistake && !parsed.data.mistake;
  const body = { profile, template: parsed.template.value, data: parsed.data.value };
  const query = useQuery({
    queryKey: ['preview', profile, draft],
    queryFn: ({ signal }) =>
      api.post('/v1/previews', { body: body as Body<'/v1/previews', 'post'>, signal }),
    enabled: readable,
    placeholderData: keepPreviousData,
    refetchInterval: false,
    gcTime: 10_000,
  });
  const [preview, setPreview] = useState<Preview>();
  if (query.data && query.data !== preview) setPreview(query.data);

  const findings: DraftPreview['findings'] = { template: [], data: [] };
  function place(tone: Finding['tone'], message: string, pointer = ''): void {
    const [, part, rest = ''] = /^\/(template|data)(\/.*)?$/.exec(pointer) ?? [];
    const where = part === 'data' ? 'data' : 'template';
    findings[where].push({ tone, message, ...locate(draft[where], part ? rest : pointer) });
  }

  for (const part of PARTS) {
    const { mistake } = parsed[part];
    if (mistake) findings[part].push({ ...mistake, tone: 'bad' });
  }
  const faults = query.error instanceof TearbarError ? query.error.errors : [];
  for (const { detail, pointer } of faults) place('bad', detail, pointer);
  if (readable)
    for (const { message, pointer } of query.data?.warnings ?? []) place('warn', message, pointer);

  const failure = faults.length === 0 ? query.error?.message : undefined;
  return { preview, findings, failure, stale: !readable || query.isError };
}
